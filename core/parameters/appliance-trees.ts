import type { ModelFile } from '../common/model-file.ts';
import type { APPLIANCE_PARAMETERS } from './appliances.ts';

type ApplianceValues = Record<keyof typeof APPLIANCE_PARAMETERS, number>;

export const BUILT_IN_APPLIANCES = ['iron', 'heater'] as const;
export type BuiltInAppliance = (typeof BUILT_IN_APPLIANCES)[number];

/** The time at which Hong 2008 gives its results. */
const PUBLISHED_TIME_H = 1000;

// The gates are rebuilt from the minimal cut sets in Hong 2008, Table 3.
const OVERHEATING = {
  iron: {
    gate: { and: [{ or: ['thermostat_failure', 'thermal_fuse_failure'] }, 'power_switch_failure'] },
    rates: { thermostat_failure: 'iron_thermostat_failure_per_h' },
  },
  heater: {
    gate: { and: [{ or: ['thermal_fuse_failure', 'power_switch_failure', 'tip_switch_failure'] }, 'misplaced'] },
    rates: { tip_switch_failure: 'heater_tip_switch_failure_per_h', misplaced: 'heater_misplaced_per_h' },
  },
} as const;

const SHARED_RATES = {
  overload: 'appliance_overload_per_h',
  broken_strands: 'appliance_broken_strands_per_h',
  joint_failure: 'appliance_joint_failure_per_h',
  contact_failure: 'appliance_contact_failure_per_h',
  thermal_fuse_failure: 'appliance_thermal_fuse_failure_per_h',
  power_switch_failure: 'appliance_power_switch_failure_per_h',
} as const;

/** A built-in appliance's fault tree, in the short form that users write their own in. */
export function applianceTree(appliance: BuiltInAppliance, values: ApplianceValues): ModelFile {
  const { gate, rates } = OVERHEATING[appliance];
  const events = Object.entries({ ...SHARED_RATES, ...rates }).map(([name, rate]) => [
    name,
    { rate_per_h: values[rate] },
  ]);
  const tree = {
    mission_time_h: PUBLISHED_TIME_H,
    gates: {
      fire: { label: `The ${appliance} starts a fire`, or: ['heat_builds_up', 'overheats'] },
      heat_builds_up: { and: [{ or: ['overload', 'broken_strands'] }, { or: ['joint_failure', 'contact_failure'] }] },
      overheats: gate,
    },
    events: Object.fromEntries(events),
  };
  return { file: `the built-in ${appliance}`, text: JSON.stringify(tree) };
}
