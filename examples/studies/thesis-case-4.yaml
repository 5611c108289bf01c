# Tan 2021, chapter 4, Table 3: 1,343 m2, 20 flats and 58 people on each floor. The systems are its trial design 1.
name: Thesis case 4 (Australia)
storeys: 21
floor_area_m2: 28203
dwellings: 420
occupants: 1218
stairs: 2
stair_width_m: 1.5
sprinklers: full
detection: yes
warning: yes
smoke_control: yes
