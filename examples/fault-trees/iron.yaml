# An electric iron starts a fire. Rates are from Hong 2008, Table 1; the gates are rebuilt from its cut sets (Table 3).
format_version: 1
mission_time_h: 1000

gates:
  fire:
    label: The iron starts a fire
    or: [heat_builds_up, overheats]
  heat_builds_up:
    and:
      - or: [overload, broken_strands]
      - or: [joint_failure, contact_failure]
  overheats:
    and:
      - or: [thermostat_failure, thermal_fuse_failure]
      - power_switch_failure

events:
  overload: { rate_per_h: 2.3e-6 }
  broken_strands: { rate_per_h: 0.16e-6 }
  joint_failure: { rate_per_h: 0.3221e-6 }
  contact_failure: { rate_per_h: 0.0394e-6 }
  thermostat_failure: { rate_per_h: 11.4e-6 }
  thermal_fuse_failure: { rate_per_h: 2.61e-6 }
  power_switch_failure: { rate_per_h: 1.2e-6 }
