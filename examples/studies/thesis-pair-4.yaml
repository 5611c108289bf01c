# Tan 2021, chapter 5, case 4 (Table 2): 21 floors, each with 1,343 m2, 20 flats and 58 people.
# The performance solution exceeds the 6 m dead end. The thesis gives neither its length nor the systems.
format_version: 1
name: Thesis pair 4, a longer way to the stair
reference: &deemed-to-satisfy
  storeys: 21
  floor_area_m2: 28203
  dwellings: 420
  occupants: 1218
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
