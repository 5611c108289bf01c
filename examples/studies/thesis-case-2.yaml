# Tan 2021, chapter 4, Table 3: 505 m2, 4 flats and 24 people on each floor. The systems are its trial design 1.
name: Thesis case 2 (Singapore)
storeys: 20
floor_area_m2: 10100
dwellings: 80
occupants: 480
stairs: 1
stair_width_m: 1
sprinklers: full
detection: yes
warning: yes
smoke_control: yes
