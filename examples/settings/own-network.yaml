format_version: 1
hoe_network: { file: hoe-network.bif }
parameters:
  occupants_per_dwelling: 2.6
distributions:
  grows: { kind: triangular, low: 0.25, mode: 0.35, high: 0.5 }
