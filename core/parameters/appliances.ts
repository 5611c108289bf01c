import type { Parameter, ParameterTable } from './parameter.ts';

const HONG = 'Hong 2008, Electrical fire hazards analysis of electric iron and heater using fault tree analysis';

function failureRate(value: number, meaning: string, tables: string): Parameter {
  return {
    value,
    unit: 'per hour of use',
    meaning,
    status: 'published',
    source: `${HONG}, ${tables}`,
    allowed: [0, 1],
  };
}

function hoursOfUse(value: number, meaning: string, source: string): Parameter {
  return { value, unit: 'hours a year', meaning, status: 'assumed', source, allowed: [0, 8784] };
}

export const APPLIANCE_PARAMETERS = {
  appliance_overload_per_h: failureRate(2.3e-6, "An appliance's wiring is overloaded", 'Tables 1 and 2'),
  appliance_broken_strands_per_h: failureRate(0.16e-6, "An appliance's cord is partly broken", 'Tables 1 and 2'),
  appliance_joint_failure_per_h: failureRate(0.3221e-6, 'A joint fails in an appliance', 'Tables 1 and 2'),
  appliance_contact_failure_per_h: failureRate(0.0394e-6, 'A contact fails in an appliance', 'Tables 1 and 2'),
  appliance_thermal_fuse_failure_per_h: failureRate(2.61e-6, "An appliance's thermal fuse fails", 'Tables 1 and 2'),
  appliance_power_switch_failure_per_h: failureRate(1.2e-6, "An appliance's power switch fails", 'Tables 1 and 2'),
  iron_thermostat_failure_per_h: failureRate(11.4e-6, "An iron's bimetal thermostat fails", 'Table 1'),
  heater_tip_switch_failure_per_h: failureRate(1.14e-6, "A heater's tip-over switch fails", 'Table 2'),
  heater_misplaced_per_h: failureRate(17.8e-6, 'A heater is wrongly placed', 'Table 2'),
  iron_hours_per_year: hoursOfUse(50, "An iron's use, where the row does not say", 'About an hour a week'),
  heater_hours_per_year: hoursOfUse(
    500,
    "A heater's use, where the row does not say",
    'About four hours a day for four months',
  ),
  appliance_age_years: {
    value: 5,
    unit: 'years',
    meaning: "The appliances' age, where the row does not say",
    status: 'assumed',
    source: 'Halfway through a life of ten years',
    allowed: [0, 100],
  },
} satisfies ParameterTable;
