# Tan 2021, chapter 4, Table 3: 556 m2, 6 flats and 18 people on each floor. The systems are its trial design 1.
name: Thesis case 6 (New Zealand)
storeys: 20
floor_area_m2: 11120
dwellings: 120
occupants: 360
stairs: 1
stair_width_m: 1.5
sprinklers: full
detection: yes
warning: yes
smoke_control: yes
