import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { sum } from '../../../../core/common/numbers.ts';
import { relativeError, solve } from './support.ts';

const EVENTS = 7;
const STATES = Array.from({ length: 2 ** EVENTS }, (_, state) => state);
const TRUTH = {
  and: (on, count) => on === count,
  or: (on) => on > 0,
  nand: (on, count) => on < count,
  nor: (on) => on === 0,
  xor: (on) => on % 2 === 1,
  atleast: (on, count) => on >= Math.ceil(count / 2),
};

const trees = (kinds: string[]) =>
  fc.record({
    chances: fc.array(fc.constantFrom(0, 1, 1e-9, 0.01, 0.2, 0.5, 0.77, 0.99), {
      minLength: EVENTS,
      maxLength: EVENTS,
    }),
    gates: fc.array(fc.tuple(fc.constantFrom(...kinds), fc.array(fc.nat(50), { minLength: 2, maxLength: 4 })), {
      minLength: 1,
      maxLength: 9,
    }),
  });

/** The model, and its top event's truth in every state of the basic events. */
function build({ chances, gates }) {
  const names = chances.map((_, index) => `e${index}`);
  const truths = chances.map((_, index) => STATES.map((state) => ((state >> index) & 1) === 1));
  const model = { events: Object.fromEntries(names.map((name, index) => [name, chances[index]])), gates: {}, top: '' };
  for (const [kind, picks] of gates) {
    const inputs = [...new Set<number>(picks.map((pick) => names.length - 1 - (pick % names.length)))];
    const of = inputs.map((input) => names[input]);
    model.top = `g${names.length}`;
    model.gates[model.top] = kind === 'atleast' ? { atleast: Math.ceil(of.length / 2), of } : { [kind]: of };
    names.push(model.top);
    truths.push(STATES.map((state) => TRUTH[kind](inputs.filter((input) => truths[input][state]).length, of.length)));
  }
  return { model, failing: STATES.filter((state) => truths.at(-1)[state]) };
}

const enumerate = (failing: number[], chances: number[]) =>
  sum(
    failing.map((state) =>
      chances.reduce((all, chance, index) => all * ((state >> index) & 1 ? chance : 1 - chance), 1),
    ),
  );

describe.each([
  ['coherent', ['and', 'or', 'atleast']],
  ['non-coherent', Object.keys(TRUTH)],
])('random %s trees against their truth tables', (_, kinds) => {
  it('have the same probability and importance factors', () => {
    fc.assert(
      fc.property(trees(kinds), (tree) => {
        const { model, failing } = build(tree);
        const { probability, importance } = solve(model, { importance: true });
        const whole = enumerate(failing, tree.chances);
        expect(relativeError(probability, whole)).toBeLessThan(1e-9);
        for (const [name, factors] of Object.entries(importance)) {
          const index = Number(name.slice(1));
          const [without, certain] = [0, 1].map((chance) => enumerate(failing, tree.chances.with(index, chance)));
          expect(factors.birnbaum).toBeCloseTo(certain - without, 9);
          if (without === 0) expect(factors.rrw).toBeNull();
          else expect(relativeError(factors.rrw, whole / without)).toBeLessThan(1e-9);
          if (whole === 0) expect(factors.raw).toBeNull();
          else {
            expect(relativeError(factors.raw, certain / whole)).toBeLessThan(1e-9);
            expect(factors.fussell_vesely).toBeCloseTo((tree.chances[index] * certain) / whole, 9);
          }
        }
      }),
      { numRuns: 200 },
    );
  });

  it('have the same minimal cut sets, likeliest first, and the same approximations', () => {
    fc.assert(
      fc.property(trees(kinds), (tree) => {
        const { model, failing } = build(tree);
        const minimal = failing
          .filter((state) => !failing.some((other) => other !== state && (other & state) === other))
          .map((state) => [...tree.chances.keys()].filter((index) => (state >> index) & 1));
        const chances = minimal.map((set) => set.reduce((all, index) => all * tree.chances[index], 1));
        const result = solve(model, { cutSets: true, listedCutSets: 100 });
        expect(result.cut_set_count).toBe(minimal.length);
        expect(result.cut_sets.map(({ events }) => events.toSorted().join()).sort()).toEqual(
          minimal.map((set) => set.map((index) => `e${index}`).join()).sort(),
        );
        expect(relativeError(result.rare_event_approximation, sum(chances))).toBeLessThan(1e-9);
        const bound = -Math.expm1(sum(chances.map((chance) => Math.log1p(-chance))));
        expect(relativeError(result.min_cut_upper_bound, bound)).toBeLessThan(1e-9);
        const likeliest = chances.toSorted((first, second) => second - first);
        solve(model, { cutSets: true, listedCutSets: 2 }).cut_sets.forEach(({ probability }, rank) => {
          expect(relativeError(probability, likeliest[rank])).toBeLessThan(1e-9);
        });
      }),
      { numRuns: 200 },
    );
  });
});

it('keeps the digits of a tiny chance that nothing fails', () => {
  const names = Array.from({ length: 20 }, (_, index) => `e${index}`);
  const events = Object.fromEntries(names.map((name) => [name, 0.9]));
  expect(relativeError(solve({ gates: { top: { nor: names } }, events }).probability, 1e-20)).toBeLessThan(1e-9);
});

it('counts cut sets that could never be listed', () => {
  const pairs = Array.from({ length: 45 }, (_, index) => [`a${index}`, `b${index}`]);
  const events = Object.fromEntries(pairs.flat().map((name) => [name, name.startsWith('a') ? 0.5 : 0.25]));
  const result = solve({ gates: { top: { and: pairs.map((or) => ({ or })) } }, events }, { cutSets: true });
  expect(result.cut_set_count).toBe(2 ** 45);
  expect(result.cut_sets[0].events).toEqual(pairs.map(([first]) => first));
  expect(result.cut_sets).toHaveLength(10);
});
