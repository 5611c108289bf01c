# Tan 2021, chapter 5, Table 1: 20 floors, each with 702 m2, 12 flats and 36 people. The performance solution has one
# stair, and the deemed-to-satisfy one has two. The thesis does not list their systems: those here are assumed.
format_version: 1
name: ABCB case, one stair against two
reference: &deemed-to-satisfy
  storeys: 20
  floor_area_m2: 14040
  dwellings: 240
  occupants: 720
  stairs: 2
  sprinklers: full
  detection: yes
  warning: yes
  smoke_control: no
building:
  <<: *deemed-to-satisfy
  stairs: 1
  smoke_control: yes
