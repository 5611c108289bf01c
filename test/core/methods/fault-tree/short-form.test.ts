import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { InputError } from '../../../../core/common/errors.ts';
import { topProbability } from '../../../../core/methods/fault-tree/top-probability.ts';
import { analyse, solve } from './support.ts';

const example = (name: string) =>
  readFileSync(new URL(`../../../../examples/fault-trees/${name}`, import.meta.url), 'utf8');

it.each([
  [{ probability: 0.25 }, 0.25],
  [true, 1],
  ['2.5e-1', 0.25],
  [{ probability: '0.25', label: null }, 0.25],
  [{ rate_per_h: 1e-3 }, 1 - Math.exp(-0.1)],
  [{ rate_per_h: 0.01, repair_time_h: 25 }, 0.2 * (1 - Math.exp(-5))],
  [{ rate_per_h: 1e-3, test_interval_h: 40 }, 1 - Math.exp(-0.02)],
  [{ weibull_scale_h: 200, weibull_shape: 2 }, 1 - Math.exp(-0.25)],
])('the event %j has probability %d', (event, expected) => {
  expect(solve({ mission_time_h: 100, gates: { top: 'a' }, events: { a: event } }).probability).toBeCloseTo(
    expected,
    9,
  );
});

it('reads counting gates, numbers as names and a beta-factor group', () => {
  expect(solve('gates: { top: { atmost: 1, of: [1, 2] } }\nevents: { 1: 0.1, 2: 0.2 }').probability).toBe(0.98);
  const group = { members: ['a', 'b'], probability: 0.1, beta: 0.2 };
  expect(solve({ gates: { top: { and: ['a', 'b'] } }, common_causes: { group } }).probability).toBe(0.026272);
});

it('keeps names that JavaScript objects also have', () => {
  const text = 'gates:\n  toString: { and: [__proto__, constructor] }\nevents:\n  __proto__: 0.5\n  constructor: 0.2';
  const { probability, importance } = solve(text, { importance: true });
  expect(probability).toBe(0.1);
  expect(Object.keys(JSON.parse(JSON.stringify(importance)))).toEqual(['__proto__', 'constructor']);
});

it.each([
  ['gates:\n  top:\n    or:\n      - a\n      - b\nevents: { a: 0.1 }', 'line 5: undefined event b'],
  ['gates:\n  top: { or: [x] }\n  x: { not: top }', 'line 2: a cycle: top -> x -> top'],
  ['gates: { top: a }\nevents:\n  a: 1.2', 'line 3: the probability of a is 1.2, outside 0..1'],
  ['gates: { top: a }\nevents:\n  a:\n    rate: 1', 'line 4: a: '],
  ['gates: { top: a }\nevents:\n  a: { probability: 0.1, rate_per_h: 1 }', 'line 3: give one of'],
  ['events: { a: 0.1 }\ngates:\n  top: { and: [a], or: [a] }', 'line 3: give exactly one of'],
  ['gates: { top: a }\nformat_version: 2', 'line 2: format_version'],
])('names the line of a fault in %j', (text, message) => {
  expect(() => solve(text)).toThrow(`model1, ${message}`);
});

it("gives a settings file's tree at its own top and time, and never guesses the top", () => {
  const file = { file: 'flat.txt', text: example('flat-fire.xml') };
  expect(topProbability({ ...file, top: 'NoAlarm', mission_time_h: 1000 })).toBeCloseTo(
    1 - 0.998 * Math.exp(-0.002),
    12,
  );
  expect(() => topProbability(file)).toThrow(/give top, as there are several: Controlled, Warned, Unwarned/);
});

it("refuses a settings file's tree with a rate a year", () => {
  const text = example('flat-fire.xml').replace('hours-1', 'years-1');
  expect(() => topProbability({ file: 'flat.xml', text, top: 'NoWater' })).toThrow(/PumpRate is in years-1/);
});

it.each(['flat-fire.xml', 'detection.yaml'])(
  'gives probabilities or an input error for damaged copies of %s',
  (name) => {
    const words = example(name).split(/(?=[<>"\s,:[\]{}])|(?<=["<])/);
    const position = fc.nat(words.length - 1);
    const word = fc.oneof(
      position.map((index) => words[index]),
      fc.constantFrom('', '-1', '1e999', 'null', '&x;', '*x', '__proto__'),
    );
    fc.assert(
      fc.property(fc.array(fc.tuple(position, word), { minLength: 1, maxLength: 2 }), (edits) => {
        const text = edits.reduce((edited, [index, put]) => edited.with(index, put), words).join('');
        let tops = [];
        try {
          ({ tops } = analyse(text, { cutSets: true, importance: true }));
        } catch (error) {
          if (!(error instanceof InputError)) throw error;
        }
        expect(tops.filter(({ probability }) => !(probability >= 0 && probability <= 1))).toEqual([]);
      }),
      { numRuns: 200 },
    );
  },
);
