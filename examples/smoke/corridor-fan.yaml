# Rubbish burns in a third-floor corridor, which has an extract fan and a low inlet for fresh air.
# The stair runs from the ground, so a door's sill is measured from the floor of the room in `from`.
duration_s: 600
materials:
  brick: { thickness_m: 0.1, conductivity_W_mK: 0.7, density_kg_m3: 1900, specific_heat_J_kgK: 840 }
rooms:
  - { id: corridor, width_m: 1.6, length_m: 25, height_m: 2.7, floor_elevation_m: 9, surfaces: { walls: brick } }
  - { id: stair, width_m: 2.5, length_m: 5, height_m: 21, surfaces: { ceiling: concrete, walls: concrete } }
vents:
  - { id: air inlet, from: corridor, to: outside, width_m: 1.2, height_m: 0.8, sill_m: 0.1 }
  - { id: stair door, from: corridor, to: stair, width_m: 0.01, height_m: 2 }
  - { id: exit, from: stair, to: outside, width_m: 0.9, height_m: 2 }
mechanical_vents:
  - { from: corridor, to: outside, flow_m3_s: 1.5, inlet_centre_height_m: 2.4, start_s: 30, full_flow_s: 60 }
fire: { room: corridor, alpha_kW_s2: 0.0469, peak_hrr_kW: 300 }
detectors:
  - { id: corridor smoke, type: smoke, room: corridor }
  - { id: stair smoke, type: smoke, room: stair }
