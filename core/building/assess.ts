import { InputError, ModelError } from '../common/errors.ts';
import { BAND, percentiles } from '../uncertainty/percentiles.ts';
import type { Plan } from './consequences/model.ts';
import { rankDrivers } from './decisions/drivers.ts';
import { maintenanceColumns } from './decisions/maintenance.ts';
import { rankMeasures } from './decisions/measures.ts';
import { efficientPackages } from './decisions/packages.ts';
import { missingFieldSwings } from './decisions/swings.ts';
import type { Engine } from './engine.ts';
import { type BuildingInput, buildingInput } from './fields.ts';
import { NO_ERRORS } from './likelihood/protection.ts';
import type { BuildingAssessment } from './result.ts';
import { fnCurves, zoneDeaths } from './risk.ts';
import { deathsPerYear, planFor, subjectOf } from './subject.ts';

export interface AssessOptions {
  /** Also work out the packages of measures that a budget chooses between. */
  packages?: boolean;
}

/** The whole chain for one row. */
export function assessPlan(plan: Plan, engine: Engine, options: AssessOptions = {}): BuildingAssessment {
  const { building } = plan;
  const { buildings, occupants } = building;

  // Ignition frequency, the chances that the systems fail, and smoke against escape in each scenario.
  const subject = subjectOf(plan, engine);
  const { firesPerYear, protection, consequences } = subject;
  const growingFiresPerYear = firesPerYear * engine.settings.parameters.grows;

  // Risk on the expected basis.
  const deaths = deathsPerYear(subject);
  const erl = deaths / occupants;
  const chances = engine.setChances(protection);
  const floorDeathsPerYear = growingFiresPerYear * zoneDeaths(consequences, 'floor', chances);
  const fn = fnCurves(consequences, chances, growingFiresPerYear / buildings);

  // Risk on the design basis.
  const design = engine.consequences.consequencesOf(plan, 'design');
  const designFn = fnCurves(design, chances, growingFiresPerYear / buildings).all;
  const designErl = deathsPerYear(subject, protection, design) / occupants;
  const designErlWithoutHoe = deathsPerYear(subject, { ...protection, errors: NO_ERRORS }, design) / occupants;

  // Uncertainty.
  const samples = engine.sampler(consequences, protection, firesPerYear);
  const [deathsLow, deathsHigh] = percentiles(samples.deaths, BAND);
  const fnHigh = fn.all.map((frequency) => (frequency * deathsHigh) / deaths);

  // Why, and what to do first.
  const measures = rankMeasures(subject, deaths);
  const drivers = rankDrivers(subject, deaths, measures);

  return {
    result: {
      buildings,
      storeys: building.storeys,
      dwellings: building.dwellings,
      floor_area_m2: building.floorAreaM2,
      occupants,
      stairs: building.stairs,
      fires_per_year: firesPerYear,
      deaths_per_year: deaths,
      erl,
      erl_p05: deathsLow / occupants,
      erl_p95: deathsHigh / occupants,
      verdict: engine.judge(erl, fn.all),
      verdict_p95: engine.judge(deathsHigh / occupants, fnHigh),
      design_erl: designErl,
      design_erl_without_hoe: designErlWithoutHoe,
      design_verdict: engine.judge(designErl, designFn),
      main_driver: drivers.at(0)?.driver,
      best_measure: measures.at(0)?.measure,
      best_measure_deaths_averted_per_year: measures.at(0)?.deaths_averted_per_year,
      best_measure_j_value: measures.at(0)?.j_value,
      appliance_fires_per_year: engine.appliances(building.given),
      inferred: building.inferred,
      defaulted: building.defaulted,
      flags: building.flags,
      drivers,
      measures,
      fn: fn.all,
      design_fn: designFn,
      ...maintenanceColumns(subject),
      ...subject.electrical.columns,
    },
    samples,
    floorFn: fn.floor,
    floorDeathsPerYear,
    swings: missingFieldSwings(subject, deaths),
    packages: options.packages ? efficientPackages(subject, deaths, measures) : [],
  };
}

/** Rows come with any of the fields. Giving all of them the same keys makes each later read much quicker. */
const NO_FIELDS: BuildingInput = Object.fromEntries(
  Object.keys(buildingInput.shape).map((field) => [field, undefined]),
);

/** Visits each row once, with its assessment or the reason why it has none. Like buildings go together, for speed. */
export function assessBuildings(
  inputs: BuildingInput[],
  engine: Engine,
  visit: (index: number, outcome: BuildingAssessment | Error) => void,
  options: AssessOptions = {},
): void {
  const alike = new Map<string, { index: number; plan: Plan }[]>();
  inputs.forEach((input, index) => {
    const plan = orFault(() => planFor(Object.assign({ ...NO_FIELDS }, input), engine));
    if (plan instanceof Error) visit(index, plan);
    else if (!alike.get(plan.key)?.push({ index, plan })) alike.set(plan.key, [{ index, plan }]);
  });
  for (const key of [...alike.keys()].sort()) {
    for (const { index, plan } of alike.get(key) ?? [])
      visit(
        index,
        orFault(() => assessPlan(plan, engine, options)),
      );
  }
}

/** Any other error is a bug, and stops the run. */
function orFault<Result>(step: () => Result): Result | Error {
  try {
    return step();
  } catch (error) {
    if (error instanceof InputError || error instanceof ModelError) return error;
    throw error;
  }
}
