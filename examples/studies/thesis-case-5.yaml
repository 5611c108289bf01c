# Tan 2021, chapter 4, Table 3: 618 m2, 8 flats and 22 people on each floor. The systems are its trial design 1.
name: Thesis case 5 (generic)
storeys: 18
floor_area_m2: 11124
dwellings: 144
occupants: 396
stairs: 2
stair_width_m: 1.5
sprinklers: full
detection: yes
warning: yes
smoke_control: yes
