import { z } from 'zod';
import { sum } from '../../common/numbers.ts';
import { validate } from '../../common/validate.ts';
import { resolveSettings, type Settings } from '../../settings/settings.ts';
import { ignitionFactor } from './ignition-factor.ts';
import { type Answers, createInspectionModel, possibilityOf, tally } from './model.ts';
import { repairPlan } from './repairs.ts';

const inspectionSchema = z.strictObject({ findings: z.record(z.string(), z.boolean()), afdd: z.boolean().optional() });

export interface Inspection {
  findings: Answers;
  /** Whether arc fault detection devices are fitted. */
  afdd?: boolean;
}

export interface Cause {
  place: string;
  label: string;
  truth: number;
  /** Found at the inspection, possible in any installation, or the output of `rule` on the places in `from`. */
  origin: 'found' | 'always_possible' | 'rule';
  rule?: string;
  from: string[];
}

export interface InspectionResult {
  /** From 0 to 1. It ranks installations, and is not a probability. */
  possibility: number;
  threshold: number;
  afdd: boolean;
  findings: { place: string; label: string; possibility_alone: number }[];
  /** The sum of the findings' possibilities alone, which ignores how they interact. */
  additive_index: number;
  answered: number;
  unanswered: string[];
  /** What the possibility would be if every unanswered question hid a fault. */
  possibility_if_unanswered_found: number;
  /** Causes come before their effects, and the fire last. */
  chain: Cause[];
  repair_plan: { place: string; label: string; repair: string; possibility_after: number }[];
  afdd_effect: { possibility_without: number; possibility_with: number; reduction: number };
  /** Multiplies the building's ignition frequency. The link is assumed. */
  ignition_factor: number;
}

/** The possibility of an electrical fire, its causes and its repairs, from a checklist's answers. */
export function inspect(inspection: Inspection, settings: Settings = resolveSettings()): InspectionResult {
  const { findings: answers, afdd = false } = validate(inspectionSchema, inspection, 'inspection');
  const model = createInspectionModel(settings);
  const { found, answered } = tally(model, answers);
  found.sort((first, second) => first.index - second.index);
  const unanswered = [...model.findings.values()].filter(({ place }) => !Object.hasOwn(answers, place));
  const reasoner = afdd ? model.withAfdd : model.withoutAfdd;

  const possibility = possibilityOf(reasoner, found);
  const chain = reasoner.chain().map(({ place, truth, rule, from }): Cause => {
    const { id, label = id } = model.net.places[place];
    const start = found.some(({ index }) => index === place) ? 'found' : 'always_possible';
    const causes = from.map((index) => model.net.places[index].id);
    return { place: id, label, truth, origin: rule ? 'rule' : start, rule, from: causes };
  });
  const findings = found.map(({ place, label, index }) => ({ place, label, possibility_alone: reasoner.run([index]) }));
  const withoutAfdd = possibilityOf(model.withoutAfdd, found);
  const withAfdd = possibilityOf(model.withAfdd, found);

  return {
    possibility,
    threshold: settings.parameters.inspection_threshold,
    afdd,
    findings,
    additive_index: sum(findings.map(({ possibility_alone }) => possibility_alone)),
    answered,
    unanswered: unanswered.map(({ place }) => place),
    possibility_if_unanswered_found: possibilityOf(reasoner, [...found, ...unanswered]),
    chain,
    repair_plan: repairPlan(reasoner, found).map(({ finding: { place, label, repair }, possibilityAfter }) => ({
      place,
      label,
      repair,
      possibility_after: possibilityAfter,
    })),
    afdd_effect: {
      possibility_without: withoutAfdd,
      possibility_with: withAfdd,
      reduction: withoutAfdd > 0 ? 1 - withAfdd / withoutAfdd : 0,
    },
    ignition_factor: answered > 0 ? ignitionFactor(possibility, answered / model.findings.size, settings) : 1,
  };
}
