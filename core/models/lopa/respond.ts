import { sum } from '../../common/numbers.ts';
import { actionReader, isAtOrBelow } from './action-matrix.ts';
import { type Evaluation, evaluate, failureProbability, guards } from './evaluate.ts';
import type { Candidate, LopaModel } from './model.ts';

export interface LopaResponse {
  target: NonNullable<LopaModel['target']>;
  choose: 'cheapest' | 'fewest';
  /** When false, even all the candidates fall short, and `added_layers` lists them all. */
  reached: boolean;
  added_layers: string[];
  cost?: number;
  /** The scenarios evaluated again, behind the added layers too. */
  after: Evaluation;
}

interface Choice {
  layers: Candidate[];
  cost: number;
  frequency: number;
}

function targetTest(model: LopaModel, target: LopaResponse['target']): (frequency: number) => boolean {
  const { frequency_per_year, action = '' } = target;
  if (frequency_per_year !== undefined) return (frequency) => isAtOrBelow(frequency, frequency_per_year);
  const { actions } = model.action_matrix;
  const actionAt = actionReader(model.action_matrix, model.severity);
  return (frequency) => actions.indexOf(actionAt(frequency)) <= actions.indexOf(action);
}

/** The best of all the sets of candidates that reach the target. Ties go to the other aim, then to the lower frequency. */
function bestChoice(
  candidates: Candidate[],
  present: Evaluation,
  reaches: (frequency: number) => boolean,
  choose: LopaResponse['choose'],
): Choice | undefined {
  const failures = candidates.map((layer) =>
    present.scenarios.map(({ name }) => (guards(layer, name) ? failureProbability(layer) : 1)),
  );
  const isBetter = (choice: Choice, than: Choice): boolean => {
    const [cost, layers] = [choice.cost - than.cost, choice.layers.length - than.layers.length];
    return ((choose === 'cheapest' ? cost || layers : layers || cost) || choice.frequency - than.frequency) < 0;
  };
  let best: Choice | undefined;
  const extend = (layers: Candidate[], frequencies: number[], firstUntried: number): void => {
    const frequency = sum(frequencies);
    if (reaches(frequency)) {
      const choice = { layers, frequency, cost: sum(layers.map(({ cost = 0 }) => cost)) };
      if (!best || isBetter(choice, best)) best = choice;
      return;
    }
    for (let next = firstUntried; next < candidates.length; next++) {
      const reduced = frequencies.map((value, scenario) => value * failures[next][scenario]);
      extend([...layers, candidates[next]], reduced, next + 1);
    }
  };
  const frequencies = present.scenarios.map((scenario) => scenario.frequency_per_year);
  extend([], frequencies, 0);
  return best;
}

/** The layers to add, where the model has a target. */
export function respond(model: LopaModel, present: Evaluation): LopaResponse | undefined {
  const { target, candidate_layers } = model;
  if (!target) return undefined;
  const isCosted = candidate_layers.some(({ cost }) => cost !== undefined);
  const choose = model.choose ?? (isCosted ? 'cheapest' : 'fewest');
  const choice = bestChoice(candidate_layers, present, targetTest(model, target), choose);
  const added = choice?.layers ?? candidate_layers;
  return {
    target,
    choose,
    reached: choice !== undefined,
    added_layers: added.map(({ name }) => name),
    cost: isCosted ? sum(added.map(({ cost = 0 }) => cost)) : undefined,
    after: evaluate(model, [...model.layers, ...added]),
  };
}
