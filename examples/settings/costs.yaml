# Round figures to show the form. They are no price list: put your own in.
format_version: 1
costs:
  currency: USD
  willingness_to_pay: 10000000
  discount_rate: 0.03
  horizon_years: 30
  measures:
    sprinklers: { per_building: 20000, per_dwelling: 3000, per_building_per_year: 800 }
    detection: { per_dwelling: 120, per_dwelling_per_year: 10 }
    warning: { per_building: 5000, per_dwelling: 300, per_building_per_year: 400 }
    smoke_control: { per_building: 40000, per_dwelling: 400, per_building_per_year: 1000 }
    door_closers: { per_dwelling: 150 }
    training_and_plans: { per_building: 1500, per_building_per_year: 400 }
    maintenance: { per_building_per_year: 600, per_dwelling_per_year: 5 }
    electrical_repairs: { per_building: 2000, per_dwelling: 400 }
    afdd: { per_dwelling: 600 }
