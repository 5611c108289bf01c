import { expect, it } from 'vitest';
import { circuitOf } from '../../../../core/methods/fault-tree/diagram/from-formula.ts';
import { ORDERINGS } from '../../../../core/methods/fault-tree/diagram/orders.ts';
import { Attempt } from '../../../../core/methods/fault-tree/diagram/race.ts';
import { readFaultTrees } from '../../../../core/methods/fault-tree/read/read-model.ts';
import { basic, gate, mef, ref, relativeError, solve, tag } from './support.ts';

const DEPTH = 15_000;
const range = (count: number) => Array.from({ length: count }, (_, index) => index);

it('solves a chain of gates and parameters deeper than the call stack', () => {
  const links = range(DEPTH).map(
    (index) =>
      gate(`g${index}`, tag('or', ref(`e${index}`), ref(`g${index + 1}`))) +
      basic(`e${index}`, '<parameter name="p0"/>') +
      tag(`define-parameter name="p${index}"`, `<parameter name="p${index + 1}"/>`),
  );
  const ends = [basic(`g${DEPTH}`, 0), tag(`define-parameter name="p${DEPTH}"`, 1e-5)];
  const { probability } = solve(mef(links.join('\n'), ...ends));
  expect(relativeError(probability, 1 - (1 - 1e-5) ** DEPTH)).toBeLessThan(1e-8);
});

it('builds and sifts a diagram deeper than the call stack', () => {
  // Some neighbours both fail, and so does z: no part but z is a module.
  const pairs = range(DEPTH).map((index) => tag('and', ref(`e${index}`), ref(`e${index + 1}`)));
  const events = range(DEPTH + 1).map((index) => basic(`e${index}`, 1e-3));
  const top = gate('top', tag('and', tag('or', pairs.join('')), tag('or', ref('z'), ref(`e${DEPTH}`))));
  const result = solve(mef(top, events.join('\n'), basic('z', 1)), { cutSets: true, importance: true });
  let [endsWorking, endsFailed] = [1, 0];
  for (const _ of events) [endsWorking, endsFailed] = [(endsWorking + endsFailed) * (1 - 1e-3), endsWorking * 1e-3];
  expect(relativeError(result.probability, 1 - endsWorking - endsFailed)).toBeLessThan(1e-8);
  expect(result.cut_set_count).toBe(2 * DEPTH - 2);
});

/** Neighbours on a square grid both fail. */
function grid(side: number) {
  const cells = range(side * side);
  const pairs = cells.flatMap((cell) =>
    [...(cell % side > 0 ? [cell - 1] : []), ...(cell >= side ? [cell - side] : [])].map((other) => ({
      and: [`e${cell}`, `e${other}`],
    })),
  );
  return { gates: { top: { or: pairs } }, events: Object.fromEntries(cells.map((cell) => [`e${cell}`, 0.5])) };
}

it('matches the known count of independent sets on a grid, and refuses it under a low limit', () => {
  expect(solve(grid(5)).probability).toBeCloseTo(1 - 55_447 / 2 ** 25, 9);
  expect(() => solve(grid(5), { nodeLimit: 50 })).toThrow(/top cannot be solved exactly within the limit of 50 /);
});

it('reaches the same function in each variable order, however often the work is interrupted', () => {
  const top = readFaultTrees([{ file: 'grid', text: JSON.stringify(grid(4)) }]).events[0];
  const { circuit, events } = circuitOf(top, 'grid');
  const byKind = [...circuit.nodes.keys()]
    .slice(1)
    .sort((first, second) => circuit.nodes[first].inputs.length - circuit.nodes[second].inputs.length);
  const nodes = byKind.map((index) => ({
    ...circuit.nodes[index],
    inputs: circuit.nodes[index].inputs.map((input) => 2 * byKind.indexOf(input >> 1) + (input & 1)),
  }));
  const graph = { variableCount: events.length, nodes };
  for (const ordering of ORDERINGS) {
    const attempt = new Attempt(graph, ordering(graph));
    let interruptions = 0;
    while (!attempt.advance(50)) interruptions++;
    const table = attempt.bdd.table.nodes;
    const share = (edge: number): number => {
      const plain = edge < 2 ? 0 : (share(table[4 * (edge >> 1) + 1]) + share(table[4 * (edge >> 1) + 2])) / 2;
      return edge & 1 ? 1 - plain : plain;
    };
    expect(interruptions).toBeGreaterThan(1);
    expect(share(attempt.edges.at(-1))).toBe(1 - 1234 / 2 ** 16);
  }
});

it('refuses formulas nested past the limit, in both forms', () => {
  const xml = mef(gate('top', `${'<not>'.repeat(50_000)}${ref('a')}${'</not>'.repeat(50_000)}`), basic('a', 0.1));
  expect(() => solve(xml)).toThrow(/line 2: elements are nested more than the limit of 500/);
  const json = `{"events":{"a":0.1},"gates":{"top":${'{"not":'.repeat(300)}"a"${'}'.repeat(300)}}}`;
  expect(() => solve(json)).toThrow(/nest/);
});
