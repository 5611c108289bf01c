# An appliance of your own. The structure and every number are made up, to show the form.
format_version: 1

gates:
  fire:
    and: [lint_builds_up, thermostat_failure, thermal_fuse_failure]

events:
  lint_builds_up: { weibull_scale_h: 2000, weibull_shape: 2 }
  thermostat_failure: { rate_per_h: 1.0e-5 }
  thermal_fuse_failure: { rate_per_h: 3.0e-6 }
