# Tan 2021, chapter 4, Table 3: 476 m2, 6 flats and 24 people on each floor. The systems are its trial design 1.
name: Thesis case 7 (UK)
storeys: 24
floor_area_m2: 11424
dwellings: 144
occupants: 576
stairs: 1
stair_width_m: 1
sprinklers: full
detection: yes
warning: yes
smoke_control: yes
