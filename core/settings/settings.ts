import { z } from 'zod';
import { modelFile } from '../common/model-file.ts';
import { validate } from '../common/validate.ts';
import { distribution } from '../methods/uncertainty/distributions.ts';
import { PARAMETERS, type ParameterValues } from '../parameters/all.ts';
import type { Parameter } from '../parameters/parameter.ts';
import { appliancesSettings } from './appliances.ts';
import { codeHistorySettings } from './code-history.ts';
import { criteriaSettings } from './criteria.ts';
import { electricalSettings } from './electrical.ts';
import { ignitionSettings } from './ignition.ts';
import { costSettings, systemTreeSettings } from './life-risk.ts';
import { chosenSettings } from './stored.ts';

const MAX_SAMPLES = 10_000;

const parameterValues = z.strictObject(
  Object.fromEntries(
    Object.entries<Parameter>(PARAMETERS).map(([name, { value, allowed }]) => [
      name,
      z.number().min(allowed[0]).max(allowed[1]).default(value),
    ]),
  ),
) as unknown as z.ZodType<ParameterValues, Partial<ParameterValues>>;

const settingsShape = z.strictObject({
  format_version: z.literal(1).default(1),
  parameters: parameterValues.prefault({}),
  ignition: ignitionSettings.prefault({}),
  electrical: electricalSettings.prefault({}),
  appliances: appliancesSettings.prefault({}),
  criteria: criteriaSettings.prefault({}),
  code_history: codeHistorySettings.optional(),
  hoe_network: modelFile.optional(),
  system_trees: systemTreeSettings.prefault({}),
  costs: costSettings.optional(),
  /** Replaces a sampled input's own distribution. */
  distributions: z.record(z.string(), distribution).default({}),
  samples: z.int().min(100).max(MAX_SAMPLES).default(1000),
});

/** Everything that a user can change about the model. Parsed settings are plain JSON, and parse to themselves. */
export const settingsSchema = z.preprocess(
  (written: z.input<typeof settingsShape>) => chosenSettings(written),
  settingsShape,
);

export type Settings = z.output<typeof settingsSchema>;
export type SettingsInput = z.input<typeof settingsSchema>;

export function resolveSettings(input: unknown = {}, place = 'settings'): Settings {
  return validate(settingsSchema, input, place);
}
