import { InputError } from '../../common/errors.ts';
import { listNames } from '../../common/wording.ts';
import { crossSums, type Factor } from './factor.ts';
import { countRows, type Evidence, findNode, type IndexedNetwork } from './network.ts';

/** A network cut down to the states that the evidence, and the zeros in its tables, leave possible. */
export interface ConditionedNetwork {
  network: IndexedNetwork;
  evidence: Evidence;
  /** For each node, the numbers of its possible states. */
  possible: number[][];
  sizes: number[];
  /** Each node's table. A node with one possible state is in no scope, which cuts the links through it. */
  factors: Factor[];
  observed: number[];
}

export function impossibleEvidence(evidence: Evidence): InputError {
  const findings = listNames([...evidence].map(([name, state]) => `${name} = ${state}`));
  return new InputError(`The evidence is impossible: the network gives a probability of 0 to ${findings}`);
}

function observedStates(network: IndexedNetwork, evidence: Evidence): Map<number, number> {
  return new Map(
    [...evidence].map(([name, state]) => {
      const node = findNode(network, name);
      const { states } = network.nodes[node];
      if (!states.includes(state)) {
        throw new InputError(`Node "${name}" has no state "${state}". It has ${listNames(states)}`);
      }
      return [node, states.indexOf(state)];
    }),
  );
}

/** Where each combination of some nodes' possible states lies in a table over all their states. */
export function possibleEntries(network: IndexedNetwork, possible: number[][], nodes: number[]): Int32Array {
  const members = nodes.map((node) => network.nodes[node]);
  return crossSums(
    nodes.map((node, place) => {
      const stride = countRows(members.slice(place + 1));
      return possible[node].map((state) => state * stride);
    }),
  );
}

export function condition(network: IndexedNetwork, evidence: Evidence): ConditionedNetwork {
  const seen = observedStates(network, evidence);
  const possible = network.nodes.map((): number[] => []);
  const factors = new Array<Factor>(possible.length);
  for (const node of network.order) {
    const { states } = network.nodes[node];
    const table = network.tables[node];
    const rows = possibleEntries(network, possible, network.parents[node]);
    possible[node] = [...states.keys()].filter(
      (state) => (seen.get(node) ?? state) === state && rows.some((row) => table[row * states.length + state] > 0),
    );
    if (possible[node].length === 0) throw impossibleEvidence(evidence);

    const family = [...network.parents[node], node];
    const entries = possibleEntries(network, possible, family);
    const values = new Float64Array(entries.length);
    for (let entry = 0; entry < entries.length; entry++) values[entry] = table[entries[entry]];
    factors[node] = { scope: family.filter((member) => possible[member].length > 1), values };
  }
  return {
    network,
    evidence,
    possible,
    sizes: possible.map((states) => states.length),
    factors,
    observed: [...seen.keys()],
  };
}
