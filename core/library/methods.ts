import { z } from 'zod';
import type { ModelFile } from '../common/model-file.ts';
import { validate } from '../common/validate.ts';
import { posteriorMarginals } from '../methods/bayes/inference.ts';
import { readNetwork } from '../methods/bayes/read.ts';
import { analyseFaultTrees, type FaultTreeAnalysis, type FaultTreeOptions } from '../methods/fault-tree/analyse.ts';
import { readFaultTrees } from '../methods/fault-tree/read/read-model.ts';
import { smokeCase } from '../methods/smoke/case-checks.ts';
import { type SmokeResult, simulateSmoke } from '../methods/smoke/simulate.ts';
import { ignitionFrequency } from '../models/ignition/frequency.ts';
import { type Inspection, type InspectionResult, inspect } from '../models/inspection/inspect.ts';
import { analyseLopa, type LopaResult } from '../models/lopa/analyse.ts';
import type { LopaInput } from '../models/lopa/model.ts';
import { ignitionSettings } from '../settings/ignition.ts';
import { resolveSettings, type SettingsInput } from '../settings/settings.ts';

export type SmokeInput = z.input<typeof smokeCase>;

const modelText = z.strictObject({ file: z.string(), text: z.string() });

/** Fires a year in one building of this floor area. */
export function ignition(floorAreaM2: number, options: SettingsInput['ignition'] = {}): number {
  return ignitionFrequency(
    validate(z.number().positive(), floorAreaM2, 'floor area'),
    validate(ignitionSettings, options, 'ignition'),
  );
}

/** The possibility of an electrical fire, its causes and its repairs. */
export function inspection(answers: Inspection, settings: SettingsInput = {}): InspectionResult {
  return inspect(answers, resolveSettings(settings));
}

/** Layer of protection analysis, through all six stages. */
export function lopa(input: LopaInput): LopaResult {
  return analyseLopa(input);
}

/** A model in Open-PSA XML or the short form, which may span files. */
export function faultTree(files: ModelFile[], options: FaultTreeOptions = {}): FaultTreeAnalysis {
  return analyseFaultTrees(readFaultTrees(validate(z.array(modelText).min(1), files, 'files')), options);
}

/** Each node's exact probabilities by state, from a BIF or Netica file. */
export function bayes(
  network: ModelFile,
  evidence: Record<string, string> = {},
): Record<string, Record<string, number>> {
  const { file, text } = validate(modelText, network, 'network');
  const { marginals } = posteriorMarginals(readNetwork(text, file), new Map(Object.entries(evidence)));
  return Object.fromEntries([...marginals].map(([node, states]) => [node, Object.fromEntries(states)]));
}

/** The two-zone smoke model's detector and tenability times. */
export function smoke(input: SmokeInput, options: { series?: boolean } = {}): SmokeResult {
  return simulateSmoke(validate(smokeCase, input, 'smoke case'), { series: options.series });
}
