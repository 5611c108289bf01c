# A fire on the second of twelve storeys, on a freezing day. The flat's door and the stair's stand open,
# and so does a vent in the roof. The stair's landings are found from its doors.
ambient: { temperature_C: 20, outside_temperature_C: -5 }
rooms:
  - { id: flat, width_m: 5.5, length_m: 9, height_m: 2.6, floor_elevation_m: 3 }
  - { id: corridor, width_m: 1.5, length_m: 20, height_m: 2.6, floor_elevation_m: 3 }
  - { id: stair, width_m: 2.5, length_m: 5, height_m: 36, surfaces: { ceiling: concrete, walls: concrete } }
  - { id: corridor8, width_m: 1.5, length_m: 20, height_m: 2.6, floor_elevation_m: 21 }
vents:
  - { id: window, from: flat, to: outside, width_m: 2, height_m: 1.2, sill_m: 0.9 }
  - { id: flat door, from: flat, to: corridor, width_m: 0.9, height_m: 2 }
  - { id: stair door, from: corridor, to: stair, width_m: 0.9, height_m: 2 }
  - { id: stair door 8, from: corridor8, to: stair, state: closed, width_m: 0.01, height_m: 2 }
  - { id: exit, from: stair, to: outside, width_m: 0.9, height_m: 2 }
ceiling_vents:
  - { id: roof vent, from: stair, to: outside, area_m2: 1 }
fire: { room: flat, peak_hrr_kW: 2000 }
