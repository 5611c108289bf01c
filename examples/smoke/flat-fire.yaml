# A medium fire in a flat whose window and door stand open. The door to the stair is shut, and leaks.
rooms:
  - { id: flat, width_m: 5.5, length_m: 9, height_m: 2.6 }
  - { id: corridor, width_m: 1.5, length_m: 20, height_m: 2.6 }
  - { id: stair, width_m: 2.5, length_m: 5, height_m: 15, surfaces: { ceiling: concrete, walls: concrete } }
vents:
  - { id: window, from: flat, to: outside, width_m: 2, height_m: 1.2, sill_m: 0.9 }
  - { id: flat door, from: flat, to: corridor, width_m: 0.9, height_m: 2 }
  - { id: stair door, from: corridor, to: stair, width_m: 0.01, height_m: 2 }
  - { id: exit, from: stair, to: outside, width_m: 0.9, height_m: 2 }
fire: { room: flat, alpha_kW_s2: 0.0117, peak_hrr_kW: 2000 }
detectors:
  - { id: smoke alarm, type: smoke, room: flat }
  - { id: sprinkler head, type: heat, room: flat, radial_distance_m: 3.25, rti_sqrt_m_s: 50 }
