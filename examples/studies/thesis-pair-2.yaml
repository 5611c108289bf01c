# Tan 2021, chapter 5, case 2 (Table 2): 24 floors, each with 484 m2, 6 flats and 24 people.
# The performance solution has one stair. The thesis does not list either design's systems.
format_version: 1
name: Thesis pair 2, one stair against two
reference: &deemed-to-satisfy
  storeys: 24
  floor_area_m2: 11616
  dwellings: 144
  occupants: 576
  stairs: 2
  sprinklers: full # assumed
  detection: yes # assumed
  warning: yes # assumed
  smoke_control: no # assumed
building:
  <<: *deemed-to-satisfy
  stairs: 1
  smoke_control: yes # assumed, to make up for it
