format_version: 1
name: Alder House
building: { storeys: 6, dwellings: 24, sprinklers: none, detection: yes, years_since_maintenance: 4, findings: { p01: yes } }
reference: { storeys: 6, dwellings: 24, sprinklers: full, detection: yes }
counts:
  - { name: Fires attended, count: 3, years: 20, compare_with: fires }
settings:
  samples: 100
  parameters: { detection_fails: 0.15 }
  costs: { willingness_to_pay: 5000000, measures: { sprinklers: { per_dwelling: 2500 } } }
