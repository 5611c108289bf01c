import { sortShort } from '../../common/sorting.ts';
import { MEASURE_NAMES, type MeasureName } from '../../parameters/vocabulary.ts';
import type { Costs } from '../../settings/life-risk.ts';
import type { BuildingInput, FieldName } from '../fields.ts';
import { errorMask, type HoeModel } from '../likelihood/hoe.ts';
import type { ErrorName } from '../likelihood/hoe-network.ts';
import { isWallClass, type Protection, without } from '../likelihood/protection.ts';
import type { MeasureResult } from '../result.ts';
import { type Change, deathsIf } from '../risk.ts';
import type { Subject } from '../subject.ts';

/** A gain under this share of the deaths is rounding. */
export const LEAST_GAIN = 1e-9;

interface Measure {
  /** Absent for the electrical measures, which lower the ignition frequency instead. */
  protect?: Change;
  /** The chance that the work is needed, and so paid for. */
  needed?: (protection: Protection) => number;
  /** The field to find out first. Undefined where the register shows the weakness. */
  question: (given: BuildingInput, subject: Subject) => FieldName | undefined;
  /** It is work on what several homes share. */
  inBlocks?: true;
  /** It mends what no building should have, where other measures add a defence. */
  mendsDefect?: (protection: Protection) => boolean;
}

function removing(...errors: ErrorName[]): Change {
  let known: { hoe: HoeModel; mask: number } | undefined;
  return (protection, { engine: { hoe } }) => {
    if (known?.hoe !== hoe) known = { hoe, mask: errorMask(hoe, (name) => errors.includes(name as ErrorName)) };
    protection.errors = without(protection.errors, known.mask);
  };
}

/** A "no" to either question shows the weakness, and so does a low organisation. */
function eitherOf(given: BuildingInput, first: FieldName, second: FieldName): FieldName | undefined {
  if (given[first] === false || given[second] === false || given.organisation === 'low') return undefined;
  return given[first] === undefined ? first : given[second] === undefined ? second : undefined;
}

const always = (): boolean => true;
const withSoundUpkeep = removing('no_check_rules', 'deficient_maintenance');

export const MEASURES: Record<MeasureName, Measure> = {
  sprinklers: {
    protect: (protection) => {
      protection.flatSprinklers = 1;
      protection.corridorSprinklers = 1;
    },
    needed: ({ flatSprinklers }) => 1 - flatSprinklers,
    question: ({ sprinklers = 'yes' }) => (sprinklers === 'yes' ? 'sprinklers' : undefined),
  },
  detection: {
    protect: (protection) => {
      protection.detection = 1;
    },
    needed: ({ detection }) => 1 - detection,
    question: ({ detection }) => (detection === undefined ? 'detection' : undefined),
    mendsDefect: always,
  },
  warning: {
    protect: (protection) => {
      protection.warning = 1;
    },
    needed: ({ warning }) => 1 - warning,
    question: ({ warning }) => (warning === undefined ? 'warning' : undefined),
    inBlocks: true,
  },
  smoke_control: {
    protect: (protection) => {
      protection.smokeControl = 1;
    },
    needed: ({ smokeControl }) => 1 - smokeControl,
    question: ({ smoke_control }) => (smoke_control === undefined ? 'smoke_control' : undefined),
    inBlocks: true,
  },
  door_closers: {
    protect: (protection) => {
      protection.closers = 1;
    },
    needed: ({ closers }) => 1 - closers,
    question: ({ door_closers }) => (door_closers === undefined ? 'door_closers' : undefined),
    inBlocks: true,
  },
  training_and_plans: {
    protect: removing('deficient_training', 'inefficient_emergency_plan'),
    question: (given) => eitherOf(given, 'emergency_plan', 'staff_trained'),
  },
  maintenance: {
    protect: (protection, subject) => {
      withSoundUpkeep(protection, subject);
      protection.wear = 1;
    },
    question: (given, { protection }) =>
      protection.wear > 1 ? undefined : eitherOf(given, 'test_records', 'maintenance_adequate'),
  },
  electrical_repairs: { question: () => undefined, mendsDefect: always },
  afdd: { question: ({ afdd }) => (afdd === undefined ? 'afdd' : undefined) },
  replace_cladding: {
    protect: (protection) => {
      protection.combustibleWall = 0;
      protection.highlyCombustibleWall = 0;
    },
    needed: ({ combustibleWall, highlyCombustibleWall }) => combustibleWall + highlyCombustibleWall,
    question: ({ wall }) => (isWallClass(wall) ? undefined : 'wall'),
    mendsDefect: always,
  },
  // One step up: an open stair is enclosed, and one that is known to be enclosed is pressurised.
  protect_stair: {
    protect: (protection, { plan }) => {
      protection.openStair = 0;
      if (plan.building.given.stair_protection === 'enclosed') protection.pressurised = 1;
    },
    needed: ({ openStair, pressurised }) => openStair || 1 - pressurised,
    question: ({ stair_protection }) => (stair_protection === undefined ? 'stair_protection' : undefined),
    mendsDefect: ({ openStair }) => openStair > 0,
  },
  clear_exit: {
    protect: (protection) => {
      protection.exitHazard = 0;
    },
    needed: ({ exitHazard }) => exitHazard,
    question: ({ hazard_at_exit }) => (hazard_at_exit === undefined ? 'hazard_at_exit' : undefined),
    mendsDefect: always,
  },
  evacuation_plans: {
    protect: (protection, { engine }) => {
      protection.waiting *= engine.settings.parameters.left_waiting_with_plans;
    },
    question: (given) =>
      (given.aged_65_share ?? given.mobility_impaired_share) === undefined ? 'mobility_impaired_share' : undefined,
  },
};

/** All of one shape, which is quicker to read. */
export const IN_TURN = MEASURE_NAMES.map((measure) => {
  const { protect, needed, question, inBlocks } = MEASURES[measure];
  return { measure, protect, needed, question, inBlocks };
});

/** The protection with the measure taken, or undefined for one that changes only the fires. */
export function protectedBy(measure: MeasureName, subject: Subject): Protection | undefined {
  const { protect } = MEASURES[measure];
  if (protect === undefined) return undefined;
  const after = { ...subject.protection };
  protect(after, subject);
  return after;
}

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

function costOf(
  measure: MeasureName,
  { plan: { building } }: Subject,
  costs: Costs,
  years: number,
): number | undefined {
  const price = costs.measures[measure];
  if (price === undefined) return undefined;
  const once = price.per_building * building.buildings + price.per_dwelling * building.dwellings;
  const yearly = price.per_building_per_year * building.buildings + price.per_dwelling_per_year * building.dwellings;
  return once + yearly * years;
}

function worth({ cost, deaths_averted_per_year }: MeasureResult): number {
  return deaths_averted_per_year / (cost ?? 1);
}

function byPriority(first: MeasureResult, second: MeasureResult): number {
  const isKnown = first.unconfirmed === undefined;
  if (isKnown !== (second.unconfirmed === undefined)) return isKnown ? -1 : 1;
  if ((first.cost === undefined) !== (second.cost === undefined)) return first.cost === undefined ? 1 : -1;
  return worth(second) > worth(first) ? 1 : -1;
}

/**
 * Each measure that helps, alone. Those on a known weakness come first. Then those with a cost lead, by deaths averted
 * for the money, and the rest follow by deaths averted.
 */
export function rankMeasures(subject: Subject, deaths: number): MeasureResult[] {
  const {
    protection,
    plan: { building },
  } = subject;
  const { costs } = subject.engine.settings;
  const years = costs ? annuity(costs) : 0;
  const results: MeasureResult[] = [];
  for (const { measure, protect, needed, question, inBlocks } of IN_TURN) {
    const chance = needed ? needed(protection) : 1;
    if (chance === 0 || (inBlocks && building.dwellings === building.buildings)) continue;
    const after = protect
      ? deathsIf(subject, protect)
      : deaths * firesLeft(subject, measure === 'electrical_repairs', measure === 'afdd');
    const averted = deaths - after;
    if (!(averted > deaths * LEAST_GAIN)) continue;

    const price = costs && costOf(measure, subject, costs, years);
    const cost = price && price * chance;
    // Lives are discounted as money is, or putting work off would always look better.
    const j_value = cost && costs?.willingness_to_pay && cost / (averted * years * costs.willingness_to_pay);
    results.push({
      measure,
      deaths_averted_per_year: averted,
      cost,
      j_value,
      unconfirmed: question(building.given, subject),
    });
  }
  return sortShort(results, byPriority);
}
