# An invented block, with round costs to show the form. They are no price list: put your own in.
format_version: 1
name: Twelve-storey block without sprinklers
years: 15
building:
  storeys: 12
  dwellings: 96
  occupants: 210
  floor_area_m2: 7800
  stairs: 2
  sprinklers: none
  detection: yes
  warning: no
  smoke_control: no
  door_closers: no
  years_since_maintenance: 4
  breaker: yes
  surge_protection: no
  findings: { p01: yes, p02: no, p23: yes, p24: yes, p32: yes }
counts:
  - { name: Fires attended, count: 3, years: 20, compare_with: fires }
  - { name: Fatal fires, count: 0, years: 20, compare_with: fatal_fires }
settings:
  costs:
    currency: USD
    willingness_to_pay: 10000000
    measures:
      sprinklers: { per_building: 20000, per_dwelling: 3000, per_building_per_year: 800 }
      warning: { per_building: 5000, per_dwelling: 300, per_building_per_year: 400 }
      smoke_control: { per_building: 40000, per_dwelling: 400, per_building_per_year: 1000 }
      door_closers: { per_dwelling: 150 }
      training_and_plans: { per_building: 1500, per_building_per_year: 400 }
      maintenance: { per_building_per_year: 600, per_dwelling_per_year: 5 }
      electrical_repairs: { per_building: 2000, per_dwelling: 400 }
      afdd: { per_dwelling: 600 }
