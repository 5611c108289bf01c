import { z } from 'zod';
import { PUBLISHED_ACTION_MATRIX } from '../../parameters/action-matrix.ts';
import { actionMatrixSchema } from '../../settings/action-matrix.ts';
import { squash } from '../../tables/cells/values.ts';

const HOURS_A_LEAP_YEAR = 8784;
/** Every set of candidates may be tried. */
const MAX_CANDIDATES = 16;

const name = z.string().trim().min(1).max(200);
const probability = z.number().min(0).max(1);
const count = z.int().min(0).max(1e9);
const amount = z.number().min(0).max(1e15);
const years = z.number().min(1e-3).max(1000);
const dwellings = z.number().min(1).max(1e9);

const isGiven = (value: unknown): boolean => value !== undefined;

const layerFields = {
  name,
  failure_probability: probability.optional(),
  failure_rate_per_h: amount.optional(),
  operating_time_h: amount.optional(),
  /** The scenarios that it guards against: all of them, when left out. */
  scenarios: z.array(name).min(1).optional(),
};

const ONE_FAILURE_FORM = 'give either failure_probability, or failure_rate_per_h and operating_time_h';

function hasOneFailureForm(layer: Layer): boolean {
  const overTime = [layer.failure_rate_per_h, layer.operating_time_h];
  return isGiven(layer.failure_probability) ? !overTime.some(isGiven) : overTime.every(isGiven);
}

const layerShape = z.strictObject(layerFields);
export type Layer = z.output<typeof layerShape>;

const scenarioSchema = z
  .strictObject({
    name,
    events: count.optional(),
    years: years.optional(),
    rate_per_year: amount.optional(),
    /** In a year. The whole year, when left out. */
    hours_at_risk: z.number().positive().max(HOURS_A_LEAP_YEAR).optional(),
    ignition_probability: probability.optional(),
    exposure_probability: probability.optional(),
    consequence: amount.optional(),
  })
  .refine(
    ({ events, years, rate_per_year, hours_at_risk }) =>
      isGiven(rate_per_year) ? ![events, years].some(isGiven) : [events, years].every(isGiven) && !hours_at_risk,
    'give either events and years, or rate_per_year with or without hours_at_risk',
  );

const modelShape = z.strictObject({
  format_version: z.literal(1, 'this version of firerisk reads format_version 1').default(1),
  name: name.optional(),
  severity: name,
  /** Deaths, money or any other loss, for each exposure to a fire. */
  consequence: amount.optional(),
  ignition_probability: probability.default(1),
  exposure_probability: probability.default(1),
  confidence: z.number().min(0.5).max(0.999).default(0.9),
  /** Scales counts and rates from the dwellings behind them to those being assessed. */
  dwellings: z.strictObject({ observed: dwellings, assessed: dwellings }).optional(),
  scenarios: z.array(scenarioSchema).min(1).max(200),
  layers: z.array(layerShape.refine(hasOneFailureForm, ONE_FAILURE_FORM)).max(50).default([]),
  candidate_layers: z
    .array(layerShape.extend({ cost: amount.optional() }).refine(hasOneFailureForm, ONE_FAILURE_FORM))
    .max(MAX_CANDIDATES)
    .default([]),
  target: z
    .strictObject({ frequency_per_year: z.number().positive().optional(), action: name.optional() })
    .refine((target) => isGiven(target.frequency_per_year) !== isGiven(target.action), {
      message: 'give either frequency_per_year or action',
    })
    .optional(),
  /** The cheapest where the candidates have costs, when left out. */
  choose: z.enum(['cheapest', 'fewest']).optional(),
  new_events: z
    .array(z.strictObject({ scenario: name, events: count, years }))
    .max(10_000)
    .default([]),
  new_layer_tests: z
    .array(
      z
        .strictObject({ layer: name, failures: count, demands: count.min(1) })
        .refine(({ failures, demands }) => failures <= demands, 'there are more failures than demands'),
    )
    .max(10_000)
    .default([]),
  action_matrix: actionMatrixSchema.prefault(PUBLISHED_ACTION_MATRIX),
});

export type LopaModel = z.output<typeof modelShape>;
export type LopaInput = z.input<typeof modelShape>;
export type Scenario = LopaModel['scenarios'][number];
export type Candidate = LopaModel['candidate_layers'][number];

/** People write "Very high" for very_high. */
function asListed(given: string, names: string[]): string {
  const alike = names.filter((listed) => squash(listed) === squash(given));
  return alike.length === 1 ? alike[0] : given;
}

function withMatrixNames(model: LopaModel): LopaModel {
  const { severity, target, action_matrix } = model;
  return {
    ...model,
    severity: asListed(severity, action_matrix.severities),
    target: target?.action ? { action: asListed(target.action, action_matrix.actions) } : target,
  };
}

export const lopaSchema = modelShape.transform(withMatrixNames).superRefine((model, context) => {
  const complain = (path: (string | number)[], message: string): void =>
    context.addIssue({ code: 'custom', path, message });
  const mustBeAmong = (names: string[], given: string, ...path: (string | number)[]): void => {
    if (!names.includes(given)) complain(path, `"${given}" is not one of: ${names.join(', ')}`);
  };
  const scenarios = model.scenarios.map((scenario) => scenario.name);
  const layers = [...model.layers, ...model.candidate_layers].map((layer) => layer.name);

  for (const [field, names] of Object.entries({ scenarios, layers })) {
    const repeated = names.find((given, index) => names.indexOf(given) !== index);
    if (repeated) complain([field], `"${repeated}" is named twice`);
  }
  for (const field of ['layers', 'candidate_layers'] as const) {
    for (const [index, layer] of model[field].entries()) {
      for (const guarded of layer.scenarios ?? []) mustBeAmong(scenarios, guarded, field, index, 'scenarios');
    }
  }
  for (const [index, { scenario }] of model.new_events.entries()) mustBeAmong(scenarios, scenario, 'new_events', index);
  for (const [index, { layer }] of model.new_layer_tests.entries())
    mustBeAmong(layers, layer, 'new_layer_tests', index);
  mustBeAmong(model.action_matrix.severities, model.severity, 'severity');
  if (model.target?.action) mustBeAmong(model.action_matrix.actions, model.target.action, 'target', 'action');

  const costs = model.candidate_layers.map(({ cost }) => cost);
  if ((costs.some(isGiven) || model.choose === 'cheapest') && !costs.every(isGiven)) {
    complain(['candidate_layers'], 'to compare costs, give one for every candidate');
  }
  const consequences = model.scenarios.map(({ consequence }) => consequence ?? model.consequence);
  if (consequences.some(isGiven) && !consequences.every(isGiven)) {
    complain(['scenarios'], 'to add up risks, give a consequence for every scenario');
  }
  if (costs.length > 0 && !model.target) complain(['target'], 'candidate_layers need a target to reach');
});
