import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compileNet } from '../../../../core/methods/petri-net/compile.ts';
import type { PetriNet } from '../../../../core/methods/petri-net/net.ts';
import { Reasoner } from '../../../../core/methods/petri-net/reasoner.ts';

const NAMES = ['a', 'b', 'c', 'constructor', 'e', 'goal'];
const netOf = (...rules: [Record<string, number>, Record<string, number>][]): PetriNet => ({
  goal: 'goal',
  places: NAMES.map((id) => ({ id })),
  rules: rules.map(([inputs, outputs], index) => ({ id: `R${index + 1}`, inputs, outputs })),
});
const reasonerFor = (net: PetriNet, threshold = 0) => new Reasoner(compileNet(net, 'net'), threshold);

/** The paper's own scheme: every rule fires at once on the last marking. */
function bySimultaneousFiring(net: PetriNet, truePlaces: number[], threshold: number) {
  let truth = new Map(NAMES.map((name, index) => [name, truePlaces.includes(index) ? 1 : 0]));
  for (let step = 0; step < 200; step++) {
    const next = new Map(truth);
    for (const { inputs, outputs } of net.rules) {
      const strength = Object.entries(inputs)
        .filter(([place]) => truth.get(place) > threshold)
        .reduce((total, [place, weight]) => total + weight * truth.get(place), 0);
      if (strength < threshold) continue;
      for (const [place, certainty] of Object.entries(outputs)) {
        next.set(place, Math.max(next.get(place), strength * certainty));
      }
    }
    truth = next;
  }
  return truth.get('goal');
}

test('any net, with or without loops, settles where simultaneous firing does', () => {
  const side = (...factors: number[]) =>
    fc.dictionary(fc.constantFrom(...NAMES), fc.constantFrom(...factors), { minKeys: 1, maxKeys: 2 });
  const rules = fc.array(fc.tuple(side(0.25, 0.5), side(0, 0.5, 0.75, 1)), { maxLength: 12 });
  fc.assert(
    fc.property(rules, fc.subarray([0, 1, 2]), fc.constantFrom(0, 0.1, 0.25), (sides, truePlaces, threshold) => {
      const net = netOf([{ e: 1 }, { goal: 1 }], ...sides);
      const reasoner = reasonerFor(net, threshold);
      const answer = reasoner.run(truePlaces);
      expect(answer).toBeCloseTo(bySimultaneousFiring(net, truePlaces, threshold), 9);
      expect(reasoner.chain().at(-1)?.truth ?? 0).toBe(answer);
    }),
    { numRuns: 200 },
  );
});

test('an input must be above the threshold, and a strength need only reach it', () => {
  expect(reasonerFor(netOf([{ a: 0.25 }, { goal: 1 }]), 0.25).run([0])).toBe(0.25);
  expect(reasonerFor(netOf([{ a: 0.25 }, { b: 1 }], [{ b: 1 }, { goal: 1 }]), 0.25).run([0])).toBe(0);
});

test('a loop is followed to its limit, and one that barely moves is refused', () => {
  expect(reasonerFor(netOf([{ a: 0.25, goal: 0.5 }, { goal: 1 }])).run([0])).toBeCloseTo(0.5, 10);
  expect(() => reasonerFor(netOf([{ a: 1e-5, goal: 0.99999 }, { goal: 1 }])).run([0])).toThrow(/does not settle/);
});

test.each([
  [netOf([{ nowhere: 1 }, { goal: 1 }]), /rule R1 names nowhere/],
  [netOf([{ a: 1, b: 1 }, { goal: 1 }]), /weights of rule R1 add up to more than 1/],
  [netOf([{ a: 1 }, { b: 1 }]), /no rule leads to the goal/],
  [{ ...netOf([{ a: 1 }, { b: 1 }]), goal: 'z' }, /goal z is not among the places/],
  [{ ...netOf([{ a: 1 }, { goal: 1 }]), places: [{ id: 'a' }, { id: 'a' }] }, /a is defined twice/],
])('an impossible net is refused: %#', (net, message) => {
  expect(() => compileNet(net, 'net')).toThrow(message);
});
