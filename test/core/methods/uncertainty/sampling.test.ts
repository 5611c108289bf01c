import fc from 'fast-check';
import jStat from 'jstat';
import { describe, expect, it } from 'vitest';
import { distribution, quantileOf } from '../../../../core/methods/uncertainty/distributions.ts';
import { latinHypercubeColumn } from '../../../../core/methods/uncertainty/latin-hypercube.ts';
import { percentiles } from '../../../../core/methods/uncertainty/percentiles.ts';
import { poissonInterval } from '../../../../core/methods/uncertainty/poisson.ts';
import { randomStream } from '../../../../core/methods/uncertainty/random.ts';
import { meanOf, varianceOf } from '../../../../core/methods/uncertainty/spread.ts';

describe('random streams', () => {
  it('repeat for a name and seed, and differ for any other', () => {
    const pairs = [
      ['a', 1],
      ['a', 2],
      ['a1', 1],
      ['a', 11],
      ['b', 1],
      ['a', 2 ** 32 + 1],
      ['a', -1],
      ['', 0],
    ];
    const firsts = pairs.map(([name, seed]) => randomStream(name, seed)());
    expect(new Set(firsts).size).toBe(pairs.length);
    expect(randomStream('a', 1)()).toBe(firsts[0]);
  });
});

describe('the Latin hypercube', () => {
  it('draws once from each stratum', () => {
    fc.assert(
      fc.property(fc.string(), fc.integer({ min: 1, max: 300 }), fc.integer(), (name, samples, seed) => {
        const strata = latinHypercubeColumn(name, samples, seed).map((value) => Math.floor(value * samples));
        expect([...strata.sort()]).toEqual([...Array(samples).keys()]);
      }),
    );
  });

  it('gives columns that are unrelated to each other and to their order', () => {
    const [first, second] = ['x1', 'x2'].map((name) => [...latinHypercubeColumn(name, 10_000, 1)]);
    expect(Math.abs(jStat.corrcoeff(first, second))).toBeLessThan(0.04);
    expect(Math.abs(jStat.corrcoeff(first, [...first.keys()]))).toBeLessThan(0.04);
  });
});

describe('distributions', () => {
  it.each([
    [{ kind: 'uniform', low: 2, high: 8 }, 5, 3],
    [{ kind: 'triangular', low: 1, mode: 2, high: 6 }, 3, 21 / 18],
    [{ kind: 'triangular', low: 0, mode: 0, high: 3 }, 1, 0.5],
    [{ kind: 'beta', low: 0, mode: 1, high: 8 }, 2, 12 / 7],
    [{ kind: 'beta', low: 0, mode: 6, high: 6 }, 5, 5 / 7],
    [{ kind: 'normal', mean: -3, deviation: 2 }, -3, 4],
    [{ kind: 'gamma', mean: 3, deviation: 2 }, 3, 4],
    [{ kind: 'gamma', mean: 1000, deviation: 1 }, 1000, 1],
  ])('%j has its mean and variance', (given, mean, variance) => {
    const values = latinHypercubeColumn('x', 5000, 1).map((share) => quantileOf(distribution.parse(given), share));
    expect(meanOf(values)).toBeCloseTo(mean, 2);
    expect(varianceOf(values) / variance).toBeCloseTo(1, 1.7);
  });

  it('gives the one value of a distribution with no spread', () => {
    for (const kind of ['uniform', 'triangular', 'beta', 'normal', 'gamma']) {
      const shape = ['normal', 'gamma'].includes(kind) ? { mean: 3, deviation: 0 } : { low: 3, mode: 3, high: 3 };
      expect(quantileOf({ kind, ...shape }, 0.9)).toBe(3);
    }
  });

  it('refuses points out of order', () => {
    expect(() => distribution.parse({ kind: 'beta', low: 0, mode: 2, high: 1 })).toThrow('mode must lie');
    expect(() => distribution.parse({ kind: 'uniform', low: 2, high: 1 })).toThrow('low must not be above');
  });
});

describe('percentiles', () => {
  const patterns = [
    (random) => random(),
    (random) => Math.floor(3 * random()),
    (_, index) => index,
    (_, index) => -index,
    // Misleads the first guess, which looks at evenly spaced values.
    (random, index, length) => (index % Math.floor(length / 48) === 0 ? -1 - index : random()),
    () => 7,
  ];

  it('agree with sorting, and leave the values alone', () => {
    const shape = [fc.constantFrom(...patterns), fc.integer({ min: 1, max: 1500 }), fc.nat(1000)];
    fc.assert(
      fc.property(...shape, (pattern, length, thousandths) => {
        const random = randomStream('values', thousandths);
        const values = new Float64Array(length).map((_, index) => pattern(random, index, length));
        const [before, sorted] = [values.join(), values.toSorted()];
        const probabilities = [0, 0.05, 0.5, 0.95, 1, thousandths / 1000];
        const expected = probabilities.map((probability) => {
          const position = probability * (length - 1);
          const [below, above] = [sorted[Math.floor(position)], sorted[Math.ceil(position)]];
          return expect.closeTo(below + (position % 1) * (above - below), 9);
        });
        expect(percentiles(values, probabilities)).toEqual(expected);
        expect(values.join()).toBe(before);
      }),
      { numRuns: 150 },
    );
  });

  it.each([0, 501])('refuse a NaN at place %i', (place) => {
    const values = latinHypercubeColumn('x', 1000, 1).with(place, Number.NaN);
    expect(() => percentiles(values, [0.05])).toThrow('not a number');
  });
});

describe('the Poisson interval', () => {
  it.each([1, 2, 23, 100])('leaves 2.5%% in each tail at a count of %i', (count) => {
    const [low, high] = poissonInterval(count, 0.95);
    expect(jStat.poisson.cdf(count, high)).toBeCloseTo(0.025, 8);
    expect(jStat.poisson.cdf(count - 1, low)).toBeCloseTo(0.975, 8);
  });

  it('holds at no events and at a million', () => {
    expect(poissonInterval(0, 0.9)).toEqual([0, expect.closeTo(-Math.log(0.05), 8)]);
    // From SciPy's gamma quantile.
    expect(poissonInterval(1e6, 0.95)).toEqual([expect.closeTo(998_040.983, 2), expect.closeTo(1_001_961.912, 2)]);
    expect(() => poissonInterval(3, 95)).toThrow('between 0 and 1');
  });
});
