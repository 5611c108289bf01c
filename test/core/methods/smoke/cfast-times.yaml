# Flat, corridor and stair cases with the times that NIST's CFAST 7.7.7 (commit b43e74e0) computed for them.
# They are model output, not measurements. Whatever a case leaves out is firerisk's default.
# A room's times are, in order: interface below 2 m, upper layer above 200 C, lower layer above 60 C, visibility
# below 10 m, CO dose of 0.3, heat dose of 0.3. `flagged` times move by over 10% with 5% more or less heat, or are
# those of a layer without smoke. `cpu_s` is CFAST's processor time on one core of an AMD EPYC, with output every 10 s.
- id: dev-01
  rooms:
    - { id: apartment, width_m: 5.5, length_m: 9, height_m: 2.6 }
    - { id: corridor, width_m: 1.5, length_m: 20, height_m: 2.6 }
    - { id: stair, width_m: 2.5, length_m: 5, height_m: 15, surfaces: &bare { ceiling: concrete, walls: concrete } }
  vents:
    - { from: apartment, to: outside, width_m: 2, height_m: 1.2, sill_m: 0.9 }
    - { from: apartment, to: corridor, width_m: 0.9, height_m: 2 }
    - { from: corridor, to: stair, width_m: 0.01, height_m: 2 }
    - { from: stair, to: outside, width_m: 0.9, height_m: 2 }
  fire: { room: apartment, alpha_kW_s2: 0.0117, peak_hrr_kW: 5000 }
  detectors: &in_apartment
    - { id: heat_rti135, type: heat, room: apartment, radial_distance_m: 3.25, rti_sqrt_m_s: 135 }
    - { id: heat_rti50, type: heat, room: apartment, radial_distance_m: 3.25, rti_sqrt_m_s: 50 }
    - { id: smoke, type: smoke, room: apartment, radial_distance_m: 3.25 }
  results:
    detectors: { heat_rti135: 164.6, heat_rti50: 127, smoke: 15.9 }
    rooms:
      apartment: [74.1, 301.2, 311.2, 74.1, 616.2, 244.2]
      corridor: [150, 626.1, 559.9, 150, 714.8, 465]
      stair: [null, null, null, null, null, null]
    cpu_s: 2.43
- id: dev-02
  rooms:
    - { id: apartment, width_m: 5.5, length_m: 9, height_m: 2.6 }
    - { id: corridor, width_m: 1.5, length_m: 20, height_m: 2.6 }
    - { id: stair, width_m: 2.5, length_m: 5, height_m: 15, surfaces: *bare }
  vents:
    - { from: apartment, to: outside, width_m: 0.02, height_m: 1.2, sill_m: 0.9 }
    - { from: apartment, to: corridor, width_m: 0.9, height_m: 2 }
    - { from: corridor, to: stair, width_m: 0.9, height_m: 2 }
    - { from: stair, to: outside, width_m: 0.9, height_m: 2 }
  fire: { room: apartment, alpha_kW_s2: 0.0117, peak_hrr_kW: 5000 }
  detectors: *in_apartment
  results:
    detectors: { heat_rti135: 164.3, heat_rti50: 127, smoke: 15.9 }
    rooms:
      apartment: [73.9, 276.2, 305.2, 73.9, 533.3, 239.4]
      corridor: [133.7, 519.2, 523.8, 133.7, 587.4, 366.2]
      stair: [232.7, null, null, 232.7, 752.6, 806.6]
    cpu_s: 1.3
- id: dev-03
  rooms:
    - { id: apartment, width_m: 5.5, length_m: 9, height_m: 2.6 }
    - { id: corridor, width_m: 1.5, length_m: 20, height_m: 2.6 }
    - { id: stair, width_m: 2.5, length_m: 5, height_m: 15, surfaces: *bare }
  vents:
    - { from: apartment, to: outside, width_m: 2, height_m: 1.2, sill_m: 0.9 }
    - { from: apartment, to: corridor, width_m: 0.9, height_m: 2 }
    - { from: corridor, to: stair, width_m: 0.9, height_m: 2 }
    - { from: stair, to: outside, width_m: 0.9, height_m: 2 }
  fire: { room: apartment, alpha_kW_s2: 0.0117, peak_hrr_kW: 5000 }
  detectors: *in_apartment
  results:
    detectors: { heat_rti135: 164.7, heat_rti50: 127, smoke: 15.9 }
    rooms:
      apartment: [74.1, 302.4, 341.5, 74.1, 654.7, 244.6]
      corridor: [152.3, 629.2, 779.5, 152.3, 732, 453.6]
      stair: [297.7, null, null, 297.7, 993.1, 1187.5]
    flagged: [stair.fed_thermal_0p3_s]
    cpu_s: 2.63
- id: dev-04
  rooms:
    - { id: apartment, width_m: 5.5, length_m: 9, height_m: 2.6 }
    - { id: corridor, width_m: 1.5, length_m: 20, height_m: 2.6 }
    - { id: stair, width_m: 2.5, length_m: 5, height_m: 15, surfaces: *bare }
  vents:
    - { from: apartment, to: outside, width_m: 2, height_m: 1.2, sill_m: 0.9 }
    - { from: apartment, to: corridor, width_m: 0.01, height_m: 2 }
    - { from: corridor, to: stair, width_m: 0.01, height_m: 2 }
    - { from: stair, to: outside, width_m: 0.9, height_m: 2 }
  fire: { room: apartment, alpha_kW_s2: 0.0117, peak_hrr_kW: 5000 }
  detectors: *in_apartment
  results:
    detectors: { heat_rti135: 164.4, heat_rti50: 127, smoke: 15.9 }
    rooms:
      apartment: [74.1, 290.1, 292.9, 74.1, 589, 241.9]
      corridor: [null, null, null, null, null, null]
      stair: [null, null, null, null, null, null]
    cpu_s: 7.36
- id: dev-05
  rooms:
    - { id: apartment, width_m: 5.5, length_m: 9, height_m: 2.6 }
    - { id: corridor, width_m: 1.5, length_m: 20, height_m: 2.6 }
    - { id: stair, width_m: 2.5, length_m: 5, height_m: 15, surfaces: *bare }
  vents:
    - { from: apartment, to: outside, width_m: 2, height_m: 1.2, sill_m: 0.9 }
    - { from: apartment, to: corridor, width_m: 0.9, height_m: 2 }
    - { from: corridor, to: stair, width_m: 0.01, height_m: 2 }
    - { from: stair, to: outside, width_m: 0.9, height_m: 2 }
    - { from: corridor, to: outside, width_m: 1, height_m: 1.2, sill_m: 1 }
  fire: { room: apartment, alpha_kW_s2: 0.0117, peak_hrr_kW: 5000 }
  detectors: *in_apartment
  results:
    detectors: { heat_rti135: 164.6, heat_rti50: 127, smoke: 15.7 }
    rooms:
      apartment: [74.1, 301, 331.3, 74.1, 643.5, 244.5]
      corridor: [152.7, 586.4, 545.8, 152.7, 715.2, 435.3]
      stair: [null, null, null, null, null, null]
    cpu_s: 2.35
- id: dev-06
  rooms:
    - { id: apartment, width_m: 5.5, length_m: 9, height_m: 2.6 }
    - { id: corridor, width_m: 1.5, length_m: 20, height_m: 2.6 }
    - { id: stair, width_m: 2.5, length_m: 5, height_m: 15, surfaces: *bare }
  vents:
    - { from: apartment, to: outside, width_m: 2, height_m: 1.2, sill_m: 0.9 }
    - { from: apartment, to: corridor, width_m: 0.9, height_m: 2 }
    - { from: corridor, to: stair, width_m: 0.01, height_m: 2 }
    - { from: stair, to: outside, width_m: 0.9, height_m: 2 }
    - { from: corridor, to: outside, width_m: 1.2, height_m: 0.8, sill_m: 0.1 }
  mechanical_vents:
    - { from: corridor, to: outside, flow_m3_s: 3, inlet_centre_height_m: 2.3, start_s: 30, full_flow_s: 60 }
  fire: { room: apartment, alpha_kW_s2: 0.0117, peak_hrr_kW: 5000 }
  detectors: *in_apartment
  results:
    detectors: { heat_rti135: 164.7, heat_rti50: 127.2, smoke: 15.9 }
    rooms:
      apartment: [73.6, 295.8, 317.8, 73.6, 659.1, 242.8]
      corridor: [null, 499.6, 1148.5, 235.9, null, null]
      stair: [null, null, null, null, null, null]
    flagged: [corridor.lower_above_60C_s]
    cpu_s: 2.52
- id: dev-07
  rooms:
    - { id: apartment, width_m: 5.5, length_m: 9, height_m: 2.6, surfaces: *bare }
    - { id: corridor, width_m: 1.2, length_m: 8, height_m: 2.4, surfaces: *bare }
    - { id: stair, width_m: 2.5, length_m: 5, height_m: 9, surfaces: *bare }
  vents:
    - { from: apartment, to: outside, width_m: 2, height_m: 1.2, sill_m: 0.9 }
    - { from: apartment, to: corridor, width_m: 0.9, height_m: 2 }
    - { from: corridor, to: stair, width_m: 0.9, height_m: 2 }
    - { from: stair, to: outside, width_m: 0.9, height_m: 2 }
  fire: { room: apartment, alpha_kW_s2: 0.0469, peak_hrr_kW: 10000 }
  detectors: *in_apartment
  results:
    detectors: { heat_rti135: 104.5, heat_rti50: 78.1, smoke: 8 }
    rooms:
      apartment: [54.7, 187.3, 211.8, 54.7, 440.1, 161]
      corridor: [77, 337.5, null, 77, 463.9, 245.3]
      stair: [169.8, null, null, 169.8, 633.9, 703.9]
    cpu_s: 2.0
- id: dev-08
  rooms:
    - { id: apartment, width_m: 5.5, length_m: 9, height_m: 2.6 }
    - { id: corridor, width_m: 2, length_m: 50, height_m: 3 }
    - { id: stair, width_m: 2.5, length_m: 5, height_m: 30, surfaces: *bare }
  vents:
    - { from: apartment, to: outside, width_m: 2, height_m: 1.2, sill_m: 0.9 }
    - { from: apartment, to: corridor, width_m: 0.9, height_m: 2 }
    - { from: corridor, to: stair, width_m: 0.9, height_m: 2 }
    - { from: stair, to: outside, width_m: 0.9, height_m: 2 }
  fire: { room: apartment, alpha_kW_s2: 0.0469, peak_hrr_kW: 10000 }
  detectors: *in_apartment
  results:
    detectors: { heat_rti135: 103.9, heat_rti50: 77.7, smoke: 8 }
    rooms:
      apartment: [54.7, 167.7, 201.5, 54.7, 450.6, 152]
      corridor: [193, null, 787.7, 193, 645.9, 373.7]
      stair: [321.6, null, null, 321.6, 1082.6, null]
    cpu_s: 3.66
- id: dev-09
  rooms:
    - { id: apartment, width_m: 5.5, length_m: 9, height_m: 2.6, surfaces: *bare }
    - { id: corridor, width_m: 1.8, length_m: 35, height_m: 2.7, surfaces: *bare }
    - { id: stair, width_m: 2.5, length_m: 5, height_m: 24, surfaces: *bare }
  vents:
    - { from: apartment, to: outside, width_m: 0.02, height_m: 1.2, sill_m: 0.9 }
    - { from: apartment, to: corridor, width_m: 0.9, height_m: 2 }
    - { from: corridor, to: stair, width_m: 0.9, height_m: 2 }
    - { from: stair, to: outside, width_m: 0.9, height_m: 2 }
    - { from: corridor, to: outside, width_m: 1.5, height_m: 1.2, sill_m: 1.2 }
  fire: { room: apartment, alpha_kW_s2: 0.0469, peak_hrr_kW: 5000 }
  detectors: *in_apartment
  results:
    detectors: { heat_rti135: 101.3, heat_rti50: 75.3, smoke: 8 }
    rooms:
      apartment: [59.3, 167.4, 210.8, 59.3, 400, 152.8]
      corridor: [126.8, 311.1, 354, 126.8, 458.3, 286.2]
      stair: [262.4, null, null, 262.4, 1068.6, null]
    cpu_s: 1.11
- id: dev-10
  rooms:
    - { id: apartment, width_m: 5.5, length_m: 9, height_m: 2.6 }
    - { id: corridor, width_m: 1.2, length_m: 12, height_m: 2.4 }
    - { id: stair, width_m: 2.5, length_m: 5, height_m: 12, surfaces: *bare }
  vents:
    - { from: apartment, to: outside, width_m: 0.02, height_m: 1.2, sill_m: 0.9 }
    - { from: apartment, to: corridor, width_m: 0.01, height_m: 2 }
    - { from: corridor, to: stair, width_m: 0.01, height_m: 2 }
    - { from: stair, to: outside, width_m: 0.9, height_m: 2 }
  fire: { room: apartment, alpha_kW_s2: 0.0469, peak_hrr_kW: 2000 }
  detectors: *in_apartment
  results:
    detectors: { heat_rti135: 103.7, heat_rti50: 77.9, smoke: 7.9 }
    rooms:
      apartment: [54.5, 154.6, 177.9, 54.5, 643, 148.2]
      corridor: [108.1, null, null, 108.1, null, null]
      stair: [null, null, null, null, null, null]
    cpu_s: 1.76
- id: dev-11
  rooms:
    - { id: apartment, width_m: 5, length_m: 8.5, height_m: 2.5, surfaces: *bare }
    - { id: corridor, width_m: 1.4, length_m: 14, height_m: 2.5, surfaces: *bare }
    - { id: stair, width_m: 2.4, length_m: 4.8, height_m: 12, surfaces: *bare }
  vents:
    - { from: apartment, to: outside, width_m: 2, height_m: 1.2, sill_m: 0.9 }
    - { from: apartment, to: corridor, width_m: 0.9, height_m: 2 }
    - { from: corridor, to: stair, width_m: 0.9, height_m: 2 }
    - { from: stair, to: outside, width_m: 0.9, height_m: 2 }
  fire: { room: apartment, alpha_kW_s2: 0.0117, peak_hrr_kW: 2000 }
  detectors: *in_apartment
  results:
    detectors: { heat_rti135: 169, heat_rti50: 130.8, smoke: 17.3 }
    rooms:
      apartment: [54.1, 352.5, 351.1, 54.1, 762.6, 262.1]
      corridor: [114.2, null, null, 114.2, 828.7, 478.3]
      stair: [249.5, null, null, 249.5, 1147, null]
    cpu_s: 0.89
- id: dev-12
  rooms:
    - { id: apartment, width_m: 6, length_m: 9.5, height_m: 2.7 }
    - { id: corridor, width_m: 1.8, length_m: 40, height_m: 2.7 }
    - { id: stair, width_m: 2.6, length_m: 5.2, height_m: 27, surfaces: *bare }
  vents:
    - { from: apartment, to: outside, width_m: 0.02, height_m: 1.2, sill_m: 0.9 }
    - { from: apartment, to: corridor, width_m: 0.9, height_m: 2 }
    - { from: corridor, to: stair, width_m: 0.01, height_m: 2 }
    - { from: stair, to: outside, width_m: 0.9, height_m: 2 }
  fire: { room: apartment, alpha_kW_s2: 0.0117, peak_hrr_kW: 2000 }
  detectors: *in_apartment
  results:
    detectors: { heat_rti135: 169, heat_rti50: 130.9, smoke: 16.1 }
    rooms:
      apartment: [85.9, 296.3, 324, 85.9, 570.8, 253.5]
      corridor: [185.6, null, null, 185.6, 756.3, 493.5]
      stair: [null, null, null, null, null, null]
    cpu_s: 16.32
- id: dev-13
  rooms:
    - { id: apartment, width_m: 5.5, length_m: 9, height_m: 2.6 }
    - { id: corridor, width_m: 2, length_m: 30, height_m: 3, surfaces: *bare }
    - { id: stair, width_m: 2.5, length_m: 5, height_m: 21, surfaces: *bare }
  vents:
    - { from: apartment, to: outside, width_m: 0.02, height_m: 1.2, sill_m: 0.9 }
    - { from: apartment, to: corridor, width_m: 0.9, height_m: 2 }
    - { from: corridor, to: stair, width_m: 0.9, height_m: 2 }
    - { from: stair, to: outside, width_m: 0.9, height_m: 2 }
    - { from: corridor, to: outside, width_m: 1.2, height_m: 0.8, sill_m: 0.1 }
  mechanical_vents:
    - { from: corridor, to: outside, flow_m3_s: 2, inlet_centre_height_m: 2.7, start_s: 30, full_flow_s: 60 }
  fire: { room: apartment, alpha_kW_s2: 0.0469, peak_hrr_kW: 2000 }
  detectors: *in_apartment
  results:
    detectors: { heat_rti135: 103.7, heat_rti50: 77.8, smoke: 8 }
    rooms:
      apartment: [54.5, 158.2, 184.1, 54.5, 470.2, 149.4]
      corridor: [225.7, null, null, 225.7, 677.4, 288.4]
      stair: [401.8, null, null, 401.8, null, null]
    cpu_s: 1.17
- id: dev-14
  rooms:
    - { id: apartment, width_m: 5.8, length_m: 8.6, height_m: 2.6, surfaces: *bare }
    - { id: corridor, width_m: 1.3, length_m: 10, height_m: 2.4 }
    - { id: stair, width_m: 2.5, length_m: 5, height_m: 18, surfaces: *bare }
  vents:
    - { from: apartment, to: outside, width_m: 2, height_m: 1.2, sill_m: 0.9 }
    - { from: apartment, to: corridor, width_m: 0.01, height_m: 2 }
    - { from: corridor, to: stair, width_m: 0.9, height_m: 2 }
    - { from: stair, to: outside, width_m: 0.9, height_m: 2 }
  fire: { room: apartment, alpha_kW_s2: 0.0469, peak_hrr_kW: 10000 }
  detectors: *in_apartment
  results:
    detectors: { heat_rti135: 101.4, heat_rti50: 75.3, smoke: 8 }
    rooms:
      apartment: [59.7, 175, 190, 59.7, 412, 154.6]
      corridor: [477.1, null, null, 477.1, 786.3, 618.9]
      stair: [714.4, null, null, 714.4, null, null]
    cpu_s: 1.0
- id: dev-15
  rooms:
    - { id: apartment, width_m: 5.2, length_m: 9.4, height_m: 2.6 }
    - { id: corridor, width_m: 1.6, length_m: 45, height_m: 2.8 }
    - { id: stair, width_m: 2.5, length_m: 5, height_m: 30 }
  vents:
    - { from: apartment, to: outside, width_m: 2, height_m: 1.2, sill_m: 0.9 }
    - { from: apartment, to: corridor, width_m: 0.9, height_m: 2 }
    - { from: corridor, to: stair, width_m: 0.9, height_m: 2 }
    - { from: stair, to: outside, width_m: 0.9, height_m: 2 }
    - { from: corridor, to: outside, width_m: 1.2, height_m: 1.2, sill_m: 1.3 }
  fire: { room: apartment, alpha_kW_s2: 0.0117, peak_hrr_kW: 10000 }
  detectors: *in_apartment
  results:
    detectors: { heat_rti135: 164.4, heat_rti50: 126.8, smoke: 15.9 }
    rooms:
      apartment: [73.5, 303.2, 353.8, 73.5, 674.1, 244.1]
      corridor: [235.5, 763.4, 818, 235.5, 822.2, 516.8]
      stair: [469.4, null, null, 469.4, null, null]
    cpu_s: 2.43
- id: dev-16
  rooms:
    - { id: apartment, width_m: 5.5, length_m: 9, height_m: 2.6 }
    - { id: corridor, width_m: 1.5, length_m: 20, height_m: 2.6 }
    - { id: stair, width_m: 2.5, length_m: 5, height_m: 15, surfaces: *bare }
  vents:
    - { from: apartment, to: outside, width_m: 0.02, height_m: 1.2, sill_m: 0.9 }
    - { from: apartment, to: corridor, width_m: 0.9, height_m: 2 }
    - { from: corridor, to: stair, width_m: 0.01, height_m: 2 }
    - { from: stair, to: outside, width_m: 0.9, height_m: 2 }
  fire: { room: apartment, alpha_kW_s2: 0.0117, peak_hrr_kW: 197 }
  detectors: *in_apartment
  results:
    detectors: { heat_rti135: 174.4, heat_rti50: 127.1, smoke: 15.4 }
    rooms:
      apartment: [73.9, null, 522.9, 73.9, 1004.8, 359.7]
      corridor: [136.3, null, null, 136.3, 1150.3, null]
      stair: [null, null, null, null, null, null]
    cpu_s: 19.4
- id: dev-17
  rooms:
    - { id: apartment, width_m: 5.5, length_m: 9, height_m: 2.6, surfaces: *bare }
    - { id: corridor, width_m: 1.2, length_m: 8, height_m: 2.4, surfaces: *bare }
    - { id: stair, width_m: 2.5, length_m: 5, height_m: 9, surfaces: *bare }
  vents:
    - { from: apartment, to: outside, width_m: 2, height_m: 1.2, sill_m: 0.9 }
    - { from: apartment, to: corridor, width_m: 0.9, height_m: 2 }
    - { from: corridor, to: stair, width_m: 0.9, height_m: 2 }
    - { from: stair, to: outside, width_m: 0.9, height_m: 2 }
  fire: { room: apartment, alpha_kW_s2: 0.0469, peak_hrr_kW: 197 }
  detectors: *in_apartment
  results:
    detectors: { heat_rti135: 133, heat_rti50: 81.5, smoke: 8 }
    rooms:
      apartment: [54.7, null, null, 54.7, null, 453.6]
      corridor: [77.6, null, null, 77.6, null, null]
      stair: [237.6, null, null, 237.6, null, null]
    cpu_s: 0.81
- id: dev-18
  rooms:
    - { id: apartment, width_m: 5.5, length_m: 9, height_m: 2.6 }
    - { id: corridor, width_m: 1.5, length_m: 16, height_m: 2.5 }
    - { id: stair, width_m: 2.5, length_m: 5, height_m: 18, surfaces: *bare }
  vents:
    - { from: apartment, to: outside, width_m: 0.02, height_m: 1.2, sill_m: 0.9 }
    - { from: apartment, to: corridor, width_m: 0.01, height_m: 2 }
    - { from: corridor, to: stair, width_m: 0.01, height_m: 2 }
    - { from: stair, to: outside, width_m: 0.9, height_m: 2 }
  fire: { room: apartment, alpha_kW_s2: 0.0117, peak_hrr_kW: 197 }
  detectors: *in_apartment
  results:
    detectors: { heat_rti135: 173.8, heat_rti50: 127.1, smoke: 15.4 }
    rooms:
      apartment: [73.9, null, null, 73.9, 844.6, 335.1]
      corridor: [339.1, null, null, 339.1, null, null]
      stair: [null, null, null, null, null, null]
    cpu_s: 1.13
- id: dev-19
  rooms:
    - { id: apartment, width_m: 5, length_m: 9, height_m: 2.5 }
    - { id: corridor, width_m: 2, length_m: 50, height_m: 3 }
    - { id: stair, width_m: 2.5, length_m: 5, height_m: 30, surfaces: *bare }
  vents:
    - { from: apartment, to: outside, width_m: 0.02, height_m: 1.2, sill_m: 0.9 }
    - { from: apartment, to: corridor, width_m: 0.9, height_m: 2 }
    - { from: corridor, to: stair, width_m: 0.9, height_m: 2 }
    - { from: stair, to: outside, width_m: 0.9, height_m: 2 }
    - { from: corridor, to: outside, width_m: 1.5, height_m: 1.2, sill_m: 1.3 }
  fire: { room: apartment, alpha_kW_s2: 0.0469, peak_hrr_kW: 197 }
  detectors: *in_apartment
  results:
    detectors: { heat_rti135: 135.4, heat_rti50: 84.4, smoke: 8.8 }
    rooms:
      apartment: [42.1, null, null, 42.1, null, 318.1]
      corridor: [179.7, null, null, 179.7, null, null]
      stair: [465.3, null, null, 465.3, null, null]
    cpu_s: 0.89
- id: dev-20
  rooms:
    - { id: apartment, width_m: 5.5, length_m: 9, height_m: 2.6, surfaces: *bare }
    - { id: corridor, width_m: 1.6, length_m: 25, height_m: 2.7, surfaces: *bare }
    - { id: stair, width_m: 2.5, length_m: 5, height_m: 21, surfaces: *bare }
  vents:
    - { from: apartment, to: outside, width_m: 0.02, height_m: 1.2, sill_m: 0.9 }
    - { from: apartment, to: corridor, width_m: 0.9, height_m: 2 }
    - { from: corridor, to: stair, width_m: 0.01, height_m: 2 }
    - { from: stair, to: outside, width_m: 0.9, height_m: 2 }
    - { from: corridor, to: outside, width_m: 1.2, height_m: 0.8, sill_m: 0.1 }
  mechanical_vents:
    - { from: corridor, to: outside, flow_m3_s: 1.5, inlet_centre_height_m: 2.4, start_s: 30, full_flow_s: 60 }
  fire: { room: apartment, alpha_kW_s2: 0.0117, peak_hrr_kW: 197 }
  detectors: *in_apartment
  results:
    detectors: { heat_rti135: 168.6, heat_rti50: 123, smoke: 14.3 }
    rooms:
      apartment: [81.2, null, null, 81.2, null, 431.8]
      corridor: [null, null, null, null, null, null]
      stair: [null, null, null, null, null, null]
    cpu_s: 0.81
- id: dev-21
  rooms:
    - { id: apartment, width_m: 5.5, length_m: 9, height_m: 2.6 }
    - { id: corridor, width_m: 1.5, length_m: 20, height_m: 2.6 }
    - { id: stair, width_m: 2.5, length_m: 5, height_m: 15, surfaces: *bare }
  vents:
    - { from: apartment, to: outside, width_m: 0.02, height_m: 1.2, sill_m: 0.9 }
    - { from: apartment, to: corridor, width_m: 0.01, height_m: 2 }
    - { from: corridor, to: stair, width_m: 0.01, height_m: 2 }
    - { from: stair, to: outside, width_m: 0.9, height_m: 2 }
  fire: { room: corridor, alpha_kW_s2: 0.0117, peak_hrr_kW: 300 }
  detectors: &in_corridor
    - { id: heat_rti135, type: heat, room: corridor, radial_distance_m: 3.25, rti_sqrt_m_s: 135 }
    - { id: heat_rti50, type: heat, room: corridor, radial_distance_m: 3.25, rti_sqrt_m_s: 50 }
    - { id: smoke, type: smoke, room: corridor, radial_distance_m: 3.25 }
  results:
    detectors: { heat_rti135: 158.4, heat_rti50: 123.1, smoke: 15.2 }
    rooms:
      apartment: [1184.1, null, null, 1184.1, null, null]
      corridor: [54.8, null, null, 54.8, 665.4, 234.3]
      stair: [null, null, null, null, null, null]
    flagged: [apartment.interface_below_2m_s, apartment.visibility_below_10m_s]
    cpu_s: 1.23
- id: dev-22
  rooms:
    - { id: apartment, width_m: 5.5, length_m: 9, height_m: 2.6, surfaces: *bare }
    - { id: corridor, width_m: 1.2, length_m: 10, height_m: 2.4, surfaces: *bare }
    - { id: stair, width_m: 2.5, length_m: 5, height_m: 12, surfaces: *bare }
  vents:
    - { from: apartment, to: outside, width_m: 0.02, height_m: 1.2, sill_m: 0.9 }
    - { from: apartment, to: corridor, width_m: 0.01, height_m: 2 }
    - { from: corridor, to: stair, width_m: 0.9, height_m: 2 }
    - { from: stair, to: outside, width_m: 0.9, height_m: 2 }
  fire: { room: corridor, alpha_kW_s2: 0.0469, peak_hrr_kW: 300 }
  detectors: *in_corridor
  results:
    detectors: { heat_rti135: 96.5, heat_rti50: 71, smoke: 8 }
    rooms:
      apartment: [null, null, null, null, null, null]
      corridor: [16.8, null, null, 16.8, 1059.3, 134.2]
      stair: [88.2, null, null, 88.2, null, 1126.4]
    flagged: [stair.fed_thermal_0p3_s]
    cpu_s: 0.82
- id: dev-23
  rooms:
    - { id: apartment, width_m: 5.5, length_m: 9, height_m: 2.6 }
    - { id: corridor, width_m: 1.8, length_m: 40, height_m: 2.8 }
    - { id: stair, width_m: 2.5, length_m: 5, height_m: 24, surfaces: *bare }
  vents:
    - { from: apartment, to: outside, width_m: 0.02, height_m: 1.2, sill_m: 0.9 }
    - { from: apartment, to: corridor, width_m: 0.01, height_m: 2 }
    - { from: corridor, to: stair, width_m: 0.01, height_m: 2 }
    - { from: stair, to: outside, width_m: 0.9, height_m: 2 }
    - { from: corridor, to: outside, width_m: 1.2, height_m: 1.2, sill_m: 1.1 }
  fire: { room: corridor, alpha_kW_s2: 0.0117, peak_hrr_kW: 300 }
  detectors: *in_corridor
  results:
    detectors: { heat_rti135: 179.6, heat_rti50: 137.3, smoke: 17.5 }
    rooms:
      apartment: [null, null, null, null, null, null]
      corridor: [106.2, null, 1153.6, 106.2, null, 491.9]
      stair: [null, null, null, null, null, null]
    flagged: [corridor.lower_above_60C_s]
    cpu_s: 0.79
- id: dev-24
  rooms:
    - { id: apartment, width_m: 5.5, length_m: 9, height_m: 2.6 }
    - { id: corridor, width_m: 2, length_m: 30, height_m: 3, surfaces: *bare }
    - { id: stair, width_m: 2.5, length_m: 5, height_m: 27, surfaces: *bare }
  vents:
    - { from: apartment, to: outside, width_m: 0.02, height_m: 1.2, sill_m: 0.9 }
    - { from: apartment, to: corridor, width_m: 0.01, height_m: 2 }
    - { from: corridor, to: stair, width_m: 0.9, height_m: 2 }
    - { from: stair, to: outside, width_m: 0.9, height_m: 2 }
    - { from: corridor, to: outside, width_m: 1.2, height_m: 0.8, sill_m: 0.1 }
  mechanical_vents:
    - { from: corridor, to: outside, flow_m3_s: 2.5, inlet_centre_height_m: 2.7, start_s: 30, full_flow_s: 60 }
  fire: { room: corridor, alpha_kW_s2: 0.0469, peak_hrr_kW: 300 }
  detectors: *in_corridor
  results:
    detectors: { heat_rti135: 131, heat_rti50: 84.8, smoke: 9.8 }
    rooms:
      apartment: [null, null, null, null, null, null]
      corridor: [null, null, null, null, null, null]
      stair: [543.3, null, null, null, null, null]
    flagged: [stair.interface_below_2m_s]
    cpu_s: 0.8
