# An electric heater starts a fire. Rates are from Hong 2008, Table 2; the gates are rebuilt from its cut sets (Table 3).
format_version: 1
mission_time_h: 1000

gates:
  fire:
    label: The heater starts a fire
    or: [heat_builds_up, overheats]
  heat_builds_up:
    and:
      - or: [overload, broken_strands]
      - or: [joint_failure, contact_failure]
  overheats:
    and:
      - or: [thermal_fuse_failure, power_switch_failure, tip_switch_failure]
      - misplaced

events:
  overload: { rate_per_h: 2.3e-6 }
  broken_strands: { rate_per_h: 0.16e-6 }
  joint_failure: { rate_per_h: 0.3221e-6 }
  contact_failure: { rate_per_h: 0.0394e-6 }
  thermal_fuse_failure: { rate_per_h: 2.61e-6 }
  power_switch_failure: { rate_per_h: 1.2e-6 }
  tip_switch_failure: { rate_per_h: 1.14e-6 }
  misplaced: { rate_per_h: 17.8e-6 }
