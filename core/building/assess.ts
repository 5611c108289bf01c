import { resultColumns } from './columns.ts';
import { routeRisks, WholeCurve } from './curves.ts';
import { adviceFor } from './decisions/advice.ts';
import { rankDrivers } from './decisions/drivers.ts';
import { rankMeasures } from './decisions/measures.ts';
import { efficientPackages } from './decisions/packages.ts';
import { swingsOf, unknownsOf } from './decisions/unknowns.ts';
import { designRisk } from './design-risk.ts';
import type { BuildingAssessment } from './result.ts';
import { routeDeaths, totalOf } from './risk.ts';
import { bandsOf } from './sampling/bands.ts';
import { makeupOf } from './sampling/makeup.ts';
import type { Subject } from './subject.ts';

export interface AssessOptions {
  /** Also work out the packages of measures that a budget chooses between. */
  packages?: boolean;
}

/** The whole chain for one row. The subject holds its fires a year, its defences' chances and what each fire would do. */
export function assess(subject: Subject, options: AssessOptions = {}): BuildingAssessment {
  const { engine, plan, learnedSpread } = subject;

  // Risk: deaths in the flat, on its floor, in the stair and by the wall; their F-N curves; the verdict.
  const byRoute = routeDeaths(subject);
  const deaths = totalOf(byRoute);
  const risks = routeRisks(subject, byRoute);
  const verdict = engine.judge(deaths / plan.building.occupants, new WholeCurve(risks.curves));

  // The same by the thesis's rules.
  const design = designRisk(subject);

  // Uncertainty.
  const makeup = makeupOf(subject, byRoute);
  const band = bandsOf(engine).of(makeup, learnedSpread);

  // Why, what is not known, and what to do first.
  const measures = rankMeasures(subject, deaths);
  const drivers = rankDrivers(subject, byRoute, measures, makeup);
  const unknowns = unknownsOf(subject, deaths, measures);
  const advice = adviceFor(subject, { deaths, verdict, measures, unknowns });

  return {
    columns: resultColumns(subject, {
      byRoute,
      curves: risks.curves,
      verdict,
      design,
      band,
      measures,
      drivers,
      advice,
    }),
    outcome: { deaths: byRoute, ...risks, designCurves: design.curves },
    makeup,
    swings: swingsOf(subject, deaths, unknowns),
    packages: options.packages ? efficientPackages(subject, deaths, measures) : [],
  };
}
