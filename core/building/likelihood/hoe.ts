import { InputError } from '../../common/errors.ts';
import { jointDistribution } from '../../methods/bayes/inference.ts';
import type { BayesianNetwork, BayesianNode } from '../../methods/bayes/network.ts';
import { readNetwork } from '../../methods/bayes/read.ts';
import { topProbability } from '../../methods/fault-tree/top-probability.ts';
import type { ParameterName } from '../../parameters/all.ts';
import { SYSTEMS, type System } from '../../parameters/vocabulary.ts';
import type { Settings } from '../../settings/settings.ts';
import { SYSTEM_SETS } from '../scenarios.ts';
import { builtInHoeNetwork, ERROR_QUESTIONS, type ErrorName } from './hoe-network.ts';

const MOST_ERRORS = 12;
const PRESENT = /^(yes|true|present)$/i;
const FAILS = /^fails$/i;

export const FAILURE_PARAMETERS = {
  sprinklers: 'sprinklers_fail',
  detection: 'detection_fails',
  warning: 'warning_fails',
  smoke_control: 'smoke_control_fails',
} as const satisfies Record<System, ParameterName>;

/** The network, reduced once by exact inference to what a building's risk needs from it. */
export interface HoeModel {
  network: BayesianNetwork;
  /** In masks of errors, bit i stands for entry i. */
  errors: { name: string; prior: number; question: (typeof ERROR_QUESTIONS)[ErrorName] | undefined }[];
  /** Each system's chance of failing with no error present, in the order of SYSTEMS. */
  ownFailure: number[];
  /** For each mask of errors, and each set of systems: the chance that all work, over that from their own failures alone. */
  survival: Float64Array;
}

export function createHoeModel({ parameters, system_trees, hoe_network }: Settings): HoeModel {
  const fromTree = SYSTEMS.map((system) => system_trees[system] && topProbability(system_trees[system]));
  const stated = SYSTEMS.map((system, index) => fromTree[index] ?? parameters[FAILURE_PARAMETERS[system]]);
  const network = hoe_network
    ? readNetwork(hoe_network.text, hoe_network.file)
    : builtInHoeNetwork(
        parameters,
        Object.fromEntries(SYSTEMS.map((system, index) => [system, stated[index]])) as Record<System, number>,
      );

  const errors = network.nodes.filter(
    ({ parents, states }) => parents.length === 0 && states.length === 2 && states.some((state) => PRESENT.test(state)),
  );
  const systems = SYSTEMS.map((system) => network.nodes.find(({ name }) => name === system));
  if (hoe_network) checkUserNetwork(hoe_network.file, errors, systems);

  const allWork = chanceThatAllWork(network, errors, systems);
  const worksAlone = SYSTEMS.map((_, index) => allWork[1 << index]);
  const survival = allWork.map((chance, entry) => {
    const unaided = worksAlone.reduce((product, works, index) => ((entry >> index) & 1 ? product * works : product), 1);
    return unaided === 0 ? 0 : chance / unaided;
  });
  return {
    network,
    errors: errors.map((node) => ({
      name: node.name,
      prior: node.table[stateIndex(node, PRESENT)],
      question: Object.hasOwn(ERROR_QUESTIONS, node.name) ? ERROR_QUESTIONS[node.name as ErrorName] : undefined,
    })),
    ownFailure: systems.map((node, index) =>
      hoe_network && node ? (fromTree[index] ?? 1 - worksAlone[index]) : stated[index],
    ),
    survival,
  };
}

function stateIndex({ states }: BayesianNode, pattern: RegExp): number {
  return states.findIndex((state) => pattern.test(state));
}

function checkUserNetwork(file: string, errors: BayesianNode[], systems: (BayesianNode | undefined)[]): void {
  if (systems.every((node) => node === undefined)) {
    throw new InputError(`${file}: an HOE network needs a node named after a system (${SYSTEMS.join(', ')})`);
  }
  const unreadable = systems.find(
    (node) => node && (node.states.length !== 2 || stateIndex(node, FAILS) < 0 || errors.includes(node)),
  );
  if (unreadable) throw new InputError(`${file}: node ${unreadable.name} needs the two states "fails" and "works"`);
  if (errors.length === 0 || errors.length > MOST_ERRORS) {
    throw new InputError(
      `${file}: an HOE network needs 1 to ${MOST_ERRORS} errors (nodes with no parents and the states yes and no), and has ${errors.length}`,
    );
  }
}

/** From the systems' joint distribution, since they share causes. A system that is not in the network never fails. */
function chanceThatAllWork(
  network: BayesianNetwork,
  errors: BayesianNode[],
  systems: (BayesianNode | undefined)[],
): Float64Array {
  // Even priors keep every mask of errors possible, and equally likely.
  const even = { nodes: network.nodes.map((node) => (errors.includes(node) ? { ...node, table: [0.5, 0.5] } : node)) };
  const asked = [
    ...errors.map((node, index) => ({ node, state: stateIndex(node, PRESENT), mark: SYSTEM_SETS << index })),
    ...systems.flatMap((node, index) => (node ? [{ node, state: stateIndex(node, FAILS), mark: 1 << index }] : [])),
  ];
  const joint = jointDistribution(
    even,
    asked.map(({ node }) => node.name),
  );

  const allWork = new Float64Array(SYSTEM_SETS << errors.length);
  joint.forEach((chance, entry) => {
    const marks = asked.reduce(
      (mask, { state, mark }, index) => (((entry >> (asked.length - 1 - index)) & 1) === state ? mask | mark : mask),
      0,
    );
    const failed = marks % SYSTEM_SETS;
    for (let set = 0; set < SYSTEM_SETS; set++) {
      if ((set & failed) === 0) allWork[marks - failed + set] += chance * (1 << errors.length);
    }
  });
  return allWork;
}

/** The survival of each set of systems, when each error is present with the given chance. It is the start of `work`. */
export function meanSurvival(
  hoe: HoeModel,
  errorChances: ArrayLike<number>,
  work = new Float64Array(hoe.survival.length / 2),
): Float64Array {
  let table = hoe.survival;
  for (let error = hoe.errors.length - 1; error >= 0; error--) {
    const half = SYSTEM_SETS << error;
    const present = errorChances[error];
    for (let entry = 0; entry < half; entry++)
      work[entry] = (1 - present) * table[entry] + present * table[entry + half];
    table = work;
  }
  return work.subarray(0, SYSTEM_SETS);
}

export function errorMask(hoe: HoeModel, isChosen: (name: string) => boolean): number {
  return hoe.errors.reduce((mask, { name }, index) => (isChosen(name) ? mask | (1 << index) : mask), 0);
}

/** The odds that a fitted, newly maintained system fails, with the errors at their priors. */
export function failureOdds(hoe: HoeModel, system: System): number {
  const index = SYSTEMS.indexOf(system);
  const priors = hoe.errors.map(({ prior }) => prior);
  const works = (1 - hoe.ownFailure[index]) * meanSurvival(hoe, priors)[1 << index];
  return works > 0 ? (1 - works) / works : 0;
}
