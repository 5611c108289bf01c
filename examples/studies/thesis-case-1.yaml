# Tan 2021, chapter 4, Table 3: 1,099 m2, 15 flats and 54 people on each floor. The systems are its trial design 1.
name: Thesis case 1 (Australia)
storeys: 21
floor_area_m2: 23079
dwellings: 315
occupants: 1134
stairs: 2
stair_width_m: 1.2
sprinklers: full
detection: yes
warning: yes
smoke_control: yes
