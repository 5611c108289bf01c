# A made-up estate of 400 dwellings, judged on counts from a district of 20,000. All its figures are illustrations.
name: Estate wiring
severity: high
consequence: 50000 # loss for each exposure to a fire
exposure_probability: 0.3
dwellings: { observed: 20000, assessed: 400 }

scenarios:
  - { name: overload, events: 6, years: 3 }
  - { name: arcing, events: 15, years: 3 }
  - { name: heater left on, rate_per_year: 20, hours_at_risk: 2190, ignition_probability: 0.5 }

layers:
  - { name: breaker, failure_probability: 0.18, scenarios: [overload, arcing] }
  - { name: smoke detector, failure_rate_per_h: 5.0e-5, operating_time_h: 8760 }

target: { action: optional }
candidate_layers:
  - { name: AFDD, failure_probability: 0.25, scenarios: [arcing], cost: 60000 }
  - { name: heater cut-out, failure_probability: 0.05, scenarios: [heater left on], cost: 12000 }
  - { name: load limiter, failure_probability: 0.1, scenarios: [overload], cost: 20000 }
  - { name: sprinklers, failure_probability: 0.05, cost: 900000 }

# Counted since, in the same district.
new_events:
  - { scenario: arcing, events: 12, years: 1 }
new_layer_tests:
  - { layer: smoke detector, failures: 84, demands: 200 }
