# Made-up counts, to show the form: fatal fires in 40,000 buildings over 20 years.
format_version: 1
label: Example stock, 20 years
building_years: 800000
accidents:
  - { deaths: 1, count: 412 }
  - { deaths: 2, count: 31 }
  - { deaths: 3, count: 8 }
  - { deaths: 4, count: 3 }
  - { deaths: 6, count: 2 }
  - { deaths: 11, count: 1 }
  - { deaths: 27, count: 1 }
