import { InputError } from '../../common/errors.ts';
import { clamp } from '../../common/numbers.ts';
import type { Distribution } from '../../methods/uncertainty/distributions.ts';
import { sampleInputs } from '../../methods/uncertainty/propagate.ts';
import { PARAMETERS, type ParameterName } from '../../parameters/all.ts';
import type { Parameter } from '../../parameters/parameter.ts';
import { SYSTEMS } from '../../parameters/vocabulary.ts';
import type { Settings } from '../../settings/settings.ts';
import { FAILURE_PARAMETERS, type HoeModel } from '../likelihood/hoe.ts';

const BRANCHES = [
  'concealed',
  'grows',
  'nobody_raises_alarm',
  'door_fails',
  'exit_blocked',
  'fire_service_fails',
  'enters_smoke',
] satisfies ParameterName[];

/** Standard deviations between the 5% and 95% points of a normal distribution. */
const DEVIATIONS_IN_90_PERCENT = 3.29;

export interface UncertainInput {
  name: string;
  point: number;
  distribution: Distribution;
  /** Probabilities stop at 1. */
  most: number;
}

/** The point value is the mean. Risk is linear in each input, so the headline is then the mean over the worlds. */
function probabilityInput(name: string, point: number, lowFactor: number, highFactor: number): UncertainInput {
  return {
    name,
    point,
    most: 1,
    distribution: { kind: 'beta_mean', low: point * lowFactor, mean: point, high: Math.min(1, point * highFactor) },
  };
}

/** A value that the user changed keeps the published range in proportion. */
function branchInput(name: ParameterName, point: number): UncertainInput {
  const { value, range = [value, value] }: Parameter = PARAMETERS[name];
  return probabilityInput(name, point, range[0] / value, range[1] / value);
}

function factorInput(name: string, deviation: number): UncertainInput {
  return { name, point: 1, most: Infinity, distribution: { kind: 'gamma', mean: 1, deviation } };
}

/** Everything that the uncertainty analysis samples. */
export function uncertainInputs({ parameters, ignition, distributions }: Settings, hoe: HoeModel): UncertainInput[] {
  const ignitionSpread = ignition.interval
    ? (ignition.interval[1] - ignition.interval[0]) / DEVIATIONS_IN_90_PERCENT
    : parameters.ignition_spread;
  const inputs = [
    factorInput('ignition_factor', ignitionSpread),
    factorInput('lethality_factor', parameters.lethality_spread),
    factorInput('stair_factor', parameters.stair_spread),
    factorInput('wall_factor', parameters.wall_spread),
    ...BRANCHES.map((name) => branchInput(name, parameters[name])),
    ...SYSTEMS.map((system, index) => branchInput(FAILURE_PARAMETERS[system], hoe.ownFailure[index])),
    ...hoe.errors.map(({ name, prior }) =>
      probabilityInput(name, prior, parameters.error_best_multiplier, parameters.error_worst_multiplier),
    ),
  ];

  const names = inputs.map(({ name }) => name);
  const doubled = names.find((name, index) => names.indexOf(name) !== index);
  if (doubled) throw new InputError(`hoe_network: rename the node ${doubled}, which is also the name of a parameter`);
  for (const [name, distribution] of Object.entries(distributions)) {
    if (!names.includes(name))
      throw new InputError(`distributions.${name}: not sampled; the sampled inputs are ${names.join(', ')}`);
    inputs[names.indexOf(name)].distribution = distribution;
  }
  return inputs;
}

/** Each input's value in every world, by name. */
export type Columns = ReadonlyMap<string, Float64Array>;

export function sampleColumns(inputs: UncertainInput[], samples: number, seed: number): Columns {
  const columns = sampleInputs(inputs, { samples, seed });
  return new Map(inputs.map(({ name, most }, input) => [name, columns[input].map((value) => clamp(value, 0, most))]));
}
