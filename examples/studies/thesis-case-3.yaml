# Tan 2021, chapter 4, Table 3: 324 m2, 8 flats and 32 people on each floor. The systems are its trial design 1.
name: Thesis case 3 (Hong Kong)
storeys: 38
floor_area_m2: 12312
dwellings: 304
occupants: 1216
stairs: 2
stair_width_m: 1
sprinklers: full
detection: yes
warning: yes
smoke_control: yes
