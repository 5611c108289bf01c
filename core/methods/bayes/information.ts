import { posteriorMarginals } from './inference.ts';
import { type BayesianNetwork, type Evidence, findNode, indexNetwork } from './network.ts';

/**
 * What each other node tells about a target, in bits, given the evidence; most informative first.
 * I(T; X) = sum over t of P(t) x sum over x of P(x | t) log2(P(x | t) / P(x)).
 */
export function mutualInformation(
  network: BayesianNetwork,
  target: string,
  evidence: Evidence = new Map(),
): Map<string, number> {
  findNode(indexNetwork(network), target);
  const before = posteriorMarginals(network, evidence).marginals;
  const bits = new Map([...before.keys()].filter((name) => name !== target).map((name) => [name, 0]));
  for (const [targetState, weight] of before.get(target) ?? []) {
    if (weight === 0) continue;
    const after = posteriorMarginals(network, new Map([...evidence, [target, targetState]])).marginals;
    for (const [name, total] of bits) {
      let divergence = 0;
      for (const [state, probability] of after.get(name) ?? []) {
        const prior = before.get(name)?.get(state) ?? 0;
        if (probability > 0 && prior > 0) divergence += probability * Math.log2(probability / prior);
      }
      bits.set(name, total + weight * Math.max(0, divergence));
    }
  }
  return new Map([...bits].sort(([, first], [, second]) => second - first));
}
