# Fault trees in a portfolio's settings. Paths are relative to this file.
format_version: 1

system_trees:
  sprinklers: { file: sprinklers.yaml }
  detection: { file: detection.yaml, mission_time_h: 8760 }

appliances:
  tumble_dryer: { file: tumble-dryer.yaml, hours_per_year: 200 }
