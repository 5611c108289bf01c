import { assess } from '../building/assess.ts';
import { fullResult } from '../building/columns.ts';
import { createEngine } from '../building/engine.ts';
import type { BuildingInput } from '../building/fields.ts';
import type { BuildingResult, MeasurePackage } from '../building/result.ts';
import { InputError } from '../common/errors.ts';
import { roundedCopy } from '../common/rounding.ts';
import { type InspectionResult, inspect } from '../models/inspection/inspect.ts';
import { type CountedRate, countedRates } from './counts.ts';
import { type CriterionResult, criteriaResults } from './criteria.ts';
import { type Design, designOf } from './design.ts';
import { type HumanErrors, humanErrors } from './errors.ts';
import type { StudyInput } from './input.ts';
import { type LargeFireRow, largeFireRows } from './large-fires.ts';
import { type StudiedMeasure, studiedMeasures } from './measures.ts';
import { outcomesOf } from './outcomes.ts';
import { type ScenarioRow, scenarioRows } from './scenarios.ts';
import { type StairLanding, stairLandings } from './stair-landings.ts';
import { type RiskOverTime, riskOverTime } from './time.ts';
import { type TrialDesign, trialDesigns } from './trial-designs.ts';
import { type Uncertainty, uncertaintyOf } from './uncertainty.ts';
import { type VariationResult, variationResults } from './variations.ts';
import { type Verification, verify } from './verification/verify.ts';
import type { ByBasis } from './vocabulary.ts';

interface Findings {
  /** What `assess` gives for the same row. */
  result: BuildingResult;
  criteria: CriterionResult[];
  scenarios: ScenarioRow[];
  large_fires: LargeFireRow[];
  stair_landings: StairLanding[];
  human_errors: HumanErrors;
  time: RiskOverTime;
  uncertainty: ByBasis<Uncertainty>;
  counts: CountedRate[];
  trial_designs: TrialDesign[];
  variations: VariationResult[];
  /** Where there is a reference. */
  verification?: Verification;
  measures: StudiedMeasure[];
  /** With costs: the sets of measures that avert most for their cost, cheapest first. */
  packages: MeasurePackage[];
  /** Where the building has been inspected. */
  inspection?: InspectionResult;
}

/** Plain JSON, as in study.json. Results keep six digits. */
export interface Study extends Findings {
  format_version: 1;
  name: string;
  /** With every default filled in, so that the study can be run again. */
  input: StudyInput;
}

/** The whole T-H-O-Risk study of one building. Throws InputError where a building or the settings cannot be used. */
export function runStudy(input: StudyInput): Study {
  const { building, reference, settings, years } = input;
  const engine = createEngine(settings, input.seed);
  const designAt = (key: string, fields: BuildingInput): Design => {
    try {
      return designOf(fields, engine);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${key}: ${error.message}`) : error;
    }
  };
  const design = designAt('building', building);
  const referenceDesign = reference && designAt('reference', reference);

  const assessment = assess(design.subjects.expected, { packages: true });
  const result = fullResult(assessment);
  const outcomes = outcomesOf(design);
  const uncertainty = uncertaintyOf(design, outcomes);
  const largeFires = largeFireRows(design);
  const inspected = result.electrical_possibility !== undefined && building.findings;

  const findings: Findings = {
    result,
    criteria: criteriaResults(design, uncertainty),
    scenarios: scenarioRows(design, outcomes),
    large_fires: largeFires,
    stair_landings: stairLandings(design, largeFires),
    human_errors: humanErrors(design, outcomes),
    time: riskOverTime(design, years),
    uncertainty,
    counts: countedRates(input.counts, result),
    trial_designs: trialDesigns(design),
    variations: variationResults(design, years),
    verification: referenceDesign && verify(design, referenceDesign),
    measures: studiedMeasures(design, result.measures),
    packages: assessment.packages,
    inspection: inspected ? inspect({ findings: inspected, afdd: building.afdd }, settings) : undefined,
  };
  const name = [input.name, building.name, building.id].find((text) => text?.trim()) ?? 'Unnamed building';
  return { format_version: 1, name, ...roundedCopy(findings), input };
}
