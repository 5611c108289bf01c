# Turns on the built-in costs: pounds of about 2020, for England. They are no quotation; costs.yaml shows how to give your own.
format_version: 1
costs: indicative
