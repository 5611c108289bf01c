# Made-up limits, to show the forms. Use with --settings.
format_version: 1
criteria:
  individual: { label: City policy, upper_per_year: 5.0e-5, lower_per_year: 1.0e-6 }
  societal:
    label: City policy
    upper: { k: 5.0e-3, a: 1.5 }
    lower:
      points:
        - { deaths: 1, frequency_per_year: 1.0e-4 }
        - { deaths: 10, frequency_per_year: 1.0e-6 }
        - { deaths: 1000, frequency_per_year: 1.0e-9 }
