import { MEASURE_NAMES, type MeasureName } from '../../parameters/vocabulary.ts';
import type { Costs } from '../../settings/life-risk.ts';
import { errorMask } from '../likelihood/hoe.ts';
import type { ErrorName } from '../likelihood/hoe-network.ts';
import { doorFactor, type Protection, without } from '../likelihood/protection.ts';
import type { MeasureResult } from '../result.ts';
import { deathsPerYear, type Subject } from '../subject.ts';

/** A gain under this share of the deaths is rounding. */
export const LEAST_GAIN = 1e-9;

/** As the door factors assume. */
const SHARE_WITHOUT_CLOSERS = 0.5;

interface Measure {
  /** Absent for the electrical measures, which lower the ignition frequency instead. */
  protect?: (protection: Protection, subject: Subject) => Protection;
  /** The chance that the work is needed, and so paid for, where the register does not say. */
  needed?: (protection: Protection, subject: Subject) => number;
}

function removing(...errors: ErrorName[]): (protection: Protection, subject: Subject) => Protection {
  return (protection, { engine }) => {
    const mask = errorMask(engine.hoe, (name) => errors.includes(name as ErrorName));
    return { ...protection, errors: without(protection.errors, mask) };
  };
}

const withSoundUpkeep = removing('no_check_rules', 'deficient_maintenance');

export const MEASURES: Record<MeasureName, Measure> = {
  sprinklers: {
    protect: (protection) => ({ ...protection, flatSprinklers: 1, corridorSprinklers: 1 }),
    needed: ({ flatSprinklers }) => 1 - flatSprinklers,
  },
  detection: { protect: (protection) => ({ ...protection, detection: 1 }), needed: ({ detection }) => 1 - detection },
  warning: { protect: (protection) => ({ ...protection, warning: 1 }), needed: ({ warning }) => 1 - warning },
  smoke_control: {
    protect: (protection) => ({ ...protection, smokeControl: 1 }),
    needed: ({ smokeControl }) => 1 - smokeControl,
  },
  door_closers: {
    protect: (protection, { engine }) => ({ ...protection, doorFactor: doorFactor(true, engine.settings.parameters) }),
    needed: (_, { building }) => (building.given.door_closers === undefined ? SHARE_WITHOUT_CLOSERS : 1),
  },
  training_and_plans: { protect: removing('deficient_training', 'inefficient_emergency_plan') },
  maintenance: { protect: (protection, subject) => ({ ...withSoundUpkeep(protection, subject), wear: 1 }) },
  electrical_repairs: {},
  afdd: {},
};

/** The fires that are left after the electrical measures, as a share of today's. */
export function firesLeft({ electrical }: Subject, repairs: boolean, afdd: boolean): number {
  if (!repairs && !afdd) return 1;
  const after =
    repairs && afdd ? electrical.factorAfterBoth : repairs ? electrical.factorAfterRepairs : electrical.factorWithAfdd;
  return electrical.ignitionFactor > 0 ? after / electrical.ignitionFactor : 1;
}

/** The present value of one unit a year over the horizon, paid at each year's end. */
export function annuity({ discount_rate, horizon_years }: Costs): number {
  return discount_rate === 0 ? horizon_years : -Math.expm1(-horizon_years * Math.log1p(discount_rate)) / discount_rate;
}

function costOf(measure: MeasureName, subject: Subject, costs: Costs): number | undefined {
  const { building, protection } = subject;
  const price = costs.measures[measure];
  if (price === undefined) return undefined;
  const once = price.per_building * building.buildings + price.per_dwelling * building.dwellings;
  const yearly = price.per_building_per_year * building.buildings + price.per_dwelling_per_year * building.dwellings;
  return (once + yearly * annuity(costs)) * (MEASURES[measure].needed?.(protection, subject) ?? 1);
}

/** Each measure that helps, alone. Those with a cost come first, by deaths averted for the money; the rest by deaths averted. */
export function rankMeasures(subject: Subject, deaths: number): MeasureResult[] {
  const { costs } = subject.engine.settings;
  const results: MeasureResult[] = [];
  for (const measure of MEASURE_NAMES) {
    const { protect } = MEASURES[measure];
    const after = protect
      ? deathsPerYear(subject, protect(subject.protection, subject))
      : deaths * firesLeft(subject, measure === 'electrical_repairs', measure === 'afdd');
    const averted = deaths - after;
    if (!(averted > deaths * LEAST_GAIN)) continue;

    const result: MeasureResult = { measure, deaths_averted_per_year: averted };
    const cost = costs && costOf(measure, subject, costs);
    if (cost !== undefined) result.cost = cost;
    // Lives are discounted as money is, or putting work off would always look better.
    if (cost !== undefined && costs?.willingness_to_pay)
      result.j_value = cost / (averted * annuity(costs) * costs.willingness_to_pay);
    results.push(result);
  }
  const worth = ({ cost, deaths_averted_per_year }: MeasureResult): number => deaths_averted_per_year / (cost ?? 1);
  return results.sort(
    (first, second) =>
      Number(first.cost === undefined) - Number(second.cost === undefined) || worth(second) - worth(first),
  );
}
