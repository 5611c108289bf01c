# The lighting faults of Al-Rashdi, Muhamad and Rusni, section 4.1. The counts cover many homes.
name: Lighting faults
severity: medium
ignition_probability: 1
exposure_probability: 0.3
scenarios:
  - { name: overload, events: 2, years: 3 }
  - { name: arcing, events: 15, years: 3 }
  - { name: overheating, events: 23, years: 3 }
layers:
  - { name: breaker, failure_probability: 0.18 }
  - { name: surge protection, failure_probability: 0.05 }
  - { name: smoke detector, failure_probability: 0.35 }
