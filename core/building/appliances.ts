import { InputError } from '../common/errors.ts';
import { compileTreeFile } from '../fault-tree/top-probability.ts';
import { applianceTree, BUILT_IN_APPLIANCES } from '../parameters/appliance-trees.ts';
import type { FaultTreeFile } from '../settings/model-file.ts';
import type { Settings } from '../settings/settings.ts';
import type { BuildingInput } from './fields.ts';

/** Uses at which a tree is tried when it is compiled, from an hour to a century without rest. */
const TRIAL_HOURS = [0, 1, 10, 100, 1000, 10_000, 100_000, 900_000];
const ROUNDING = 1e-12;

/** One appliance's chance of a fire in the coming year. */
type YearlyChance = (ageYears: number, hoursPerYear?: number) => number;

export function applianceNames(settings: Settings): string[] {
  return [...new Set([...BUILT_IN_APPLIANCES, ...Object.keys(settings.appliances)])];
}

/** With F the tree's probability by hours of use: (F(end) - F(start)) / (1 - F(start)), as it has not burnt yet. */
function yearlyChance(tree: FaultTreeFile, usualHours: number): YearlyChance {
  const { probabilityAt } = compileTreeFile(tree);
  return (ageYears, hoursPerYear = usualHours) => {
    if (hoursPerYear === 0) return 0;
    const start = probabilityAt(ageYears * hoursPerYear);
    const end = probabilityAt((ageYears + 1) * hoursPerYear);
    if (end < start * (1 - ROUNDING)) {
      throw new InputError(`${tree.file}: the chance of having had a fire falls with use; leave out tests and repairs`);
    }
    return start === 1 ? 1 : Math.max(0, end - start) / (1 - start);
  };
}

/** A tree of fixed probabilities would give no fires in any year, which looks like safety. */
function checkDependsOnUse(tree: FaultTreeFile): void {
  const { probabilityAt } = compileTreeFile(tree);
  if (new Set(TRIAL_HOURS.map(probabilityAt)).size === 1) {
    throw new InputError(`${tree.file}: an appliance's tree must depend on the hours of use; give its events rates`);
  }
}

/** A row's appliance fires a year, or undefined where it lists no appliances. */
export function createApplianceModel(settings: Settings): (building: BuildingInput) => number | undefined {
  const { parameters } = settings;
  const chances = new Map<string, YearlyChance>();
  for (const name of BUILT_IN_APPLIANCES) {
    chances.set(name, yearlyChance(applianceTree(name, parameters), parameters[`${name}_hours_per_year`]));
  }
  for (const [name, tree] of Object.entries(settings.appliances)) {
    checkDependsOnUse(tree);
    chances.set(name, yearlyChance(tree, tree.hours_per_year));
  }

  return ({ appliances, appliance_age_years: ageYears = parameters.appliance_age_years }) => {
    if (appliances === undefined) return undefined;
    let fires: number | undefined;
    // Sorted, so that the sum does not depend on the order of the columns.
    for (const name of Object.keys(appliances).sort()) {
      const chance = chances.get(name);
      if (!chance) throw new InputError(`appliances: there is no ${name}; use ${applianceNames(settings).join(', ')}`);
      fires = (fires ?? 0) + appliances[name].count * chance(ageYears, appliances[name].hours_per_year);
    }
    return fires;
  };
}
