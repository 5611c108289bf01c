import { InputError } from '../common/errors.ts';
import type { CompiledTop } from '../methods/fault-tree/compile.ts';
import { parametersBehind } from '../methods/fault-tree/model/evaluate.ts';
import type { Expression } from '../methods/fault-tree/model/model.ts';
import { compileTreeFile } from '../methods/fault-tree/top-probability.ts';
import { applianceTree, BUILT_IN_APPLIANCES } from '../parameters/appliance-trees.ts';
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
function yearlyChance({ probabilityAt }: CompiledTop, file: string, usualHours: number): YearlyChance {
  return (ageYears, hoursPerYear = usualHours) => {
    if (hoursPerYear === 0) return 0;
    const start = probabilityAt(ageYears * hoursPerYear);
    const end = probabilityAt((ageYears + 1) * hoursPerYear);
    if (end < start * (1 - ROUNDING)) throw new InputError(`${file}: the chance of having had a fire falls with use`);
    return start === 1 ? 1 : Math.max(0, end - start) / (1 - start);
  };
}

/** A probability that is fixed, or that levels off through repairs, would give no fires in a year and look safe. */
function checkAccumulates({ events, probabilityAt }: CompiledTop, file: string): void {
  const laws = events.flatMap(({ probability }) => probability ?? []);
  if ([...laws, ...parametersBehind(laws).map(({ value }) => value)].some(hasRepairs)) {
    throw new InputError(`${file}: an appliance's tree gives the chance of a fire so far; leave out tests and repairs`);
  }
  if (new Set(TRIAL_HOURS.map(probabilityAt)).size === 1) {
    throw new InputError(`${file}: an appliance's tree must depend on the hours of use; give its events rates`);
  }
}

function hasRepairs(law: Expression): boolean {
  if (typeof law === 'number' || law.kind !== 'operation') return false;
  return law.operator === 'GLM' || law.operator === 'periodic-test' || law.operands.some(hasRepairs);
}

/** A row's appliance fires a year, or undefined where it lists no appliances. */
export function createApplianceModel(settings: Settings): (building: BuildingInput) => number | undefined {
  const { parameters } = settings;
  const chances = new Map<string, YearlyChance>();
  for (const name of BUILT_IN_APPLIANCES) {
    const tree = applianceTree(name, parameters);
    chances.set(name, yearlyChance(compileTreeFile(tree), tree.file, parameters[`${name}_hours_per_year`]));
  }
  for (const [name, tree] of Object.entries(settings.appliances)) {
    const compiled = compileTreeFile(tree);
    checkAccumulates(compiled, tree.file);
    chances.set(name, yearlyChance(compiled, tree.file, tree.hours_per_year));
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
