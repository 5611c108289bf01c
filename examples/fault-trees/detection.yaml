# Detection fails on demand. The STRUCTURE IS ASSUMED: two detectors in reach of the fire, a panel and a battery.
# Values marked A6 are the middles of the ranges in Tan 2021, Table A6. The others are assumed, to show the forms.
format_version: 1

gates:
  detection_fails:
    label: Detection fails on demand
    or: [no_detector_responds, zone_isolated, panel, no_power, alarm_bell]
  no_detector_responds:
    and: [hall_detector, room_detector]
  no_power:
    and: [mains_power, battery]

events:
  zone_isolated: 0.0232 # A6, "isolation closed"
  panel: 0.0149 # A6
  alarm_bell: 0.029 # A6
  mains_power: 0.000366 # A6
  battery: { rate_per_h: 1.0e-5, test_interval_h: 2190 }

common_causes:
  detectors:
    members: [hall_detector, room_detector]
    rate_per_h: 5.0e-6
    test_interval_h: 4380
    beta: 0.1
