# Tan 2021, chapter 5, case 3 (Table 2): 23 floors, each with 1,099 m2, 15 flats and 54 people.
# The performance solution exceeds the 6 m dead end. The thesis gives neither its length nor the systems.
format_version: 1
name: Thesis pair 3, a longer way to the stair
reference: &deemed-to-satisfy
  storeys: 23
  floor_area_m2: 25277
  dwellings: 345
  occupants: 1242
  stairs: 2 # as the same plan has in chapter 4, Table 3
  travel_distance_m: 6
  sprinklers: full # assumed
  detection: yes # assumed
  warning: yes # assumed
  smoke_control: no # assumed
building:
  <<: *deemed-to-satisfy
  travel_distance_m: 12 # assumed
  smoke_control: yes # assumed, to make up for it
