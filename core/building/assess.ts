import { designRisk, expectedRisk } from './bases.ts';
import { resultColumns } from './columns.ts';
import type { Plan } from './consequences/model.ts';
import { rankDrivers } from './decisions/drivers.ts';
import { rankMeasures } from './decisions/measures.ts';
import { efficientPackages } from './decisions/packages.ts';
import { missingFieldSwings } from './decisions/swings.ts';
import type { Engine } from './engine.ts';
import type { BuildingAssessment } from './result.ts';
import { subjectOf } from './subject.ts';

export interface AssessOptions {
  /** Also work out the packages of measures that a budget chooses between. */
  packages?: boolean;
}

/** The whole chain for one row. */
export function assessPlan(plan: Plan, engine: Engine, options: AssessOptions = {}): BuildingAssessment {
  // Ignition frequency, the chances that the systems fail, and smoke against escape in each scenario.
  const subject = subjectOf(plan, engine);
  // Risk, as a forecast and by the thesis's rule.
  const expected = expectedRisk(subject);
  const design = designRisk(subject);
  // Uncertainty.
  const samples = engine.sampler(subject.consequences, subject.protection, subject.firesPerYear);
  // Why, and what to do first.
  const measures = rankMeasures(subject, expected.deaths);
  const drivers = rankDrivers(subject, expected.deaths, measures);

  return {
    result: resultColumns(subject, { expected, design, samples, measures, drivers }),
    samples,
    floorFn: expected.floorFn,
    floorDeathsPerYear: expected.floorDeaths,
    swings: missingFieldSwings(subject, expected.deaths),
    packages: options.packages ? efficientPackages(subject, expected.deaths, measures) : [],
  };
}
