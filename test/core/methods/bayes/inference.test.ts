import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { jointDistribution, posteriorMarginals } from '../../../../core/methods/bayes/inference.ts';
import { mutualInformation } from '../../../../core/methods/bayes/information.ts';
import { binaryNode, combinations, smallNetwork } from './networks.ts';

/** P(names, evidence), by adding up the full joint table. */
function enumerate({ nodes }, names, evidence) {
  const byName = new Map(nodes.map((node) => [node.name, node]));
  const joint = new Array(combinations(names.map((name) => byName.get(name))).length).fill(0);
  for (const states of combinations(nodes)) {
    const world = new Map(nodes.map(({ name }, index) => [name, states[index]]));
    if ([...evidence].some(([name, state]) => world.get(name) !== state)) continue;
    const entryOf = (family) =>
      family.reduce((entry, name) => {
        const own = byName.get(name).states;
        return entry * own.length + own.indexOf(world.get(name));
      }, 0);
    joint[entryOf(names)] += nodes.reduce((p, { name, parents, table }) => p * table[entryOf([...parents, name])], 1);
  }
  return joint;
}

const names = (prefix, count) => Array.from({ length: count }, (_, index) => `${prefix}${index}`);

/** Coins, and for each pair of them a child that says whether they match. */
function pairedCoins(count) {
  const coins = names('coin', count);
  const pairs = coins.flatMap((first, index) => coins.slice(0, index).map((second) => [first, second]));
  const children = pairs.map((pair) => binaryNode(pair.join('&'), pair, (row) => (row % 3 === 0 ? 0.9 : 0.2)));
  const nodes = [...coins.map((name) => binaryNode(name, [], () => 0.3)), ...children];
  return { network: { nodes }, allMatch: new Map(children.map(({ name }) => [name, 'yes'])) };
}

describe('exact inference', () => {
  it('agrees with the full joint table on any small network', () => {
    const question = smallNetwork.chain((network) =>
      fc.record({
        network: fc.constant(network),
        asked: fc.shuffledSubarray(network.nodes.map(({ name }) => name)),
        seen: fc.subarray(network.nodes, { maxLength: Math.min(3, network.nodes.length) }),
        pick: fc.nat(5),
      }),
    );
    fc.assert(
      fc.property(question, ({ network, asked, seen, pick }) => {
        const evidence = new Map(seen.map(({ name, states }) => [name, states[pick % states.length]]));
        const [chance] = enumerate(network, [], evidence);
        if (chance === 0) {
          expect(() => posteriorMarginals(network, evidence)).toThrow(/evidence is impossible/);
          expect(() => jointDistribution(network, asked, evidence)).toThrow(/evidence is impossible/);
          return;
        }
        const given = (query) => enumerate(network, query, evidence).map((p) => expect.closeTo(p / chance, 12));
        const { marginals, logEvidenceProbability } = posteriorMarginals(network, evidence);
        expect(Math.exp(logEvidenceProbability)).toBeCloseTo(chance, 12);
        for (const { name } of network.nodes) expect([...marginals.get(name).values()]).toEqual(given([name]));
        expect([...jointDistribution(network, asked, evidence)]).toEqual(given(asked));
      }),
      { numRuns: 200 },
    );
  });

  it('solves a clique large enough to be worked in batches', () => {
    const { network, allMatch } = pairedCoins(14);
    let [total, firstIsYes, ways] = [0, 0, 1];
    for (let yes = 0; yes <= 14; ways = (ways * (14 - yes)) / ++yes) {
      const unlike = yes * (14 - yes);
      const weight = ways * 0.3 ** yes * 0.7 ** (14 - yes) * 0.2 ** unlike * 0.9 ** (91 - unlike);
      total += weight;
      firstIsYes += (weight * yes) / 14;
    }
    const { marginals, logEvidenceProbability } = posteriorMarginals(network, allMatch);
    expect(logEvidenceProbability).toBeCloseTo(Math.log(total), 10);
    for (const coin of names('coin', 14))
      expect(marginals.get(coin).get('yes') / (firstIsYes / total)).toBeCloseTo(1, 9);
  });

  it('solves a dense network in parts, and refuses it once evidence ties the parts together', () => {
    const { network, allMatch } = pairedCoins(30);
    expect(posteriorMarginals(network).marginals.get('coin7&coin2').get('yes')).toBeCloseTo(
      0.58 * 0.9 + 0.42 * 0.2,
      12,
    );
    expect(() => posteriorMarginals(network, allMatch)).toThrow(/too dense.*100,000,000 table entries/);
  });

  it('keeps its answer when the evidence is too unlikely for a number to hold', () => {
    const witnesses = names('witness', 801).map((name) => binaryNode(name, ['cause'], (row) => (row ? 0.01 : 0.99)));
    const evidence = new Map(witnesses.map(({ name }, index) => [name, index < 400 ? 'no' : 'yes']));
    const network = { nodes: [binaryNode('cause', [], () => 0.5), ...witnesses] };
    const { marginals, logEvidenceProbability } = posteriorMarginals(network, evidence);
    expect(marginals.get('cause').get('yes')).toBeCloseTo(0.99, 9);
    expect(logEvidenceProbability).toBeCloseTo(400 * Math.log(0.0099) + Math.log(0.5), 7);
  });

  it('names an unknown node or state', () => {
    const network = { nodes: [binaryNode('Alarm', [], () => 0.5)] };
    expect(() => jointDistribution(network, ['alarm'])).toThrow('no node "alarm". Did you mean "Alarm"?');
    expect(() => posteriorMarginals(network, new Map([['Alarm', 'on']]))).toThrow('no state "on". It has yes, no');
    expect(() => jointDistribution(network, ['Alarm', 'Alarm'])).toThrow('each node once');
  });
});

describe('mutual information', () => {
  it('is one bit for a copy, the capacity for a noisy channel and nothing for a stranger', () => {
    const nodes = [
      binaryNode('stranger', [], () => 0.2),
      binaryNode('source', [], () => 0.5),
      binaryNode('noisy', ['source'], (row) => (row ? 0.1 : 0.9)),
      binaryNode('copy', ['source'], (row) => 1 - row),
    ];
    expect([...mutualInformation({ nodes }, 'source')]).toEqual([
      ['copy', expect.closeTo(1, 12)],
      ['noisy', expect.closeTo(1 + 0.9 * Math.log2(0.9) + 0.1 * Math.log2(0.1), 12)],
      ['stranger', expect.closeTo(0, 12)],
    ]);
    expect(mutualInformation({ nodes }, 'source', new Map([['copy', 'no']])).get('noisy')).toBeCloseTo(0, 12);
  });
});
