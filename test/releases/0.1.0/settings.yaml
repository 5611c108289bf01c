format_version: 1
samples: 200
parameters: { occupants_per_dwelling: 2.4, detection_fails: 0.15 }
ignition: { scale: 1.1 }
criteria: { societal: uk_hse }
costs:
  currency: GBP
  willingness_to_pay: 5000000
  measures:
    sprinklers: { per_building: 20000, per_dwelling: 2500 }
    detection: { per_dwelling: 120 }
    door_closers: { per_dwelling: 90 }
