# Sprinklers fail on demand. The STRUCTURE IS ASSUMED: a tank, an electric pump and a diesel standby.
# Each probability is the middle of its range in Tan 2021, Table A6, which gives no tree.
format_version: 1

gates:
  sprinklers_fail:
    label: Sprinklers fail on demand
    or: [no_water, no_pressure, pipework_shut, sprinkler_head]
  no_water:
    or: [storage_tank, water_valve_closed]
  no_pressure:
    or: [pumps_not_started, both_pumps_fail]
  pumps_not_started:
    and: [pressure_switch, operator]
  both_pumps_fail:
    and:
      - or: [electric_pump, mains_power]
      - diesel_pump
  pipework_shut:
    or: [valve_left_closed, alarm_valve, stop_valve, non_return_valve]

events:
  storage_tank: 0.00723
  water_valve_closed: 0.0019
  pressure_switch: 0.00789
  operator: 0.0012
  electric_pump: 0.0564
  mains_power: 0.000366
  diesel_pump: 0.092
  valve_left_closed: 0.0012
  alarm_valve: 0.00188
  stop_valve: 0.00062
  non_return_valve: 0.00119
  sprinkler_head: 0.0199
