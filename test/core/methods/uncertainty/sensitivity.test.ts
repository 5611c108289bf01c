import { describe, expect, it } from 'vitest';
import { baseValues, propagate, sampleInputs } from '../../../../core/methods/uncertainty/propagate.ts';
import { relativeSensitivity, tornado } from '../../../../core/methods/uncertainty/sensitivity.ts';
import { sobolIndices } from '../../../../core/methods/uncertainty/sobol.ts';
import { convergenceSeries, seriesBands, variationCoefficient } from '../../../../core/methods/uncertainty/spread.ts';

const uniform = (name, low, high) => ({ name, distribution: { kind: 'uniform', low, high } });
const SAMPLING = { samples: 1000, seed: 1 };

describe('Sobol indices', () => {
  const inputs = ['x1', 'x2', 'x3'].map((name) => uniform(name, -Math.PI, Math.PI));
  const ishigami = ([x1, x2, x3]) => Math.sin(x1) + 7 * Math.sin(x2) ** 2 + 0.1 * x3 ** 4 * Math.sin(x1);

  it.each([0, 1e6])('match the exact ones of the Ishigami function plus %d', (offset) => {
    const [v1, v2, v13] = [(1 + (0.1 * Math.PI ** 4) / 5) ** 2 / 2, 49 / 8, (0.08 * Math.PI ** 8) / 225];
    const exact = [
      [v1, v1 + v13],
      [v2, v2],
      [0, v13],
    ].map((parts) => parts.map((part) => part / (v1 + v2 + v13)));
    const indices = sobolIndices((values) => offset + ishigami(values), inputs, { samples: 50_000, seed: 1 });
    for (const [input, { firstOrder, total, firstOrderError }] of indices.entries()) {
      expect(Math.abs(firstOrder - exact[input][0])).toBeLessThan(0.015);
      expect(Math.abs(total - exact[input][1])).toBeLessThan(0.015);
      expect(firstOrderError).toBeGreaterThan(0.001);
      expect(firstOrderError).toBeLessThan(0.006);
    }
  });

  it('are 0 for an ignored input and for a constant model', () => {
    expect(sobolIndices(([x1]) => x1, inputs, SAMPLING)[2]).toMatchObject({ firstOrder: 0, total: 0 });
    expect(sobolIndices(() => 0.1, inputs, SAMPLING)[0]).toMatchObject({ firstOrder: 0, total: 0 });
  });
});

describe('one input at a time', () => {
  const inputs = [uniform('narrow', 9, 11), uniform('wide', 0, 10), uniform('fixed', 3, 3)];

  it('ranks tornado bars by swing, keeping their direction', () => {
    const { base, bars } = tornado(([narrow, wide]) => narrow - 2 * wide, inputs);
    expect(base).toBe(0);
    expect(bars.map(({ name }) => name)).toEqual(['wide', 'narrow', 'fixed']);
    expect(bars[0]).toMatchObject({ lowInput: 0.5, highInput: 9.5, outputAtLow: 9, outputAtHigh: -9, swing: 18 });
  });

  it('gives a relative sensitivity of 1 in proportion, and 0 when ignored', () => {
    const model = (values) => 4 * values[1];
    const columns = sampleInputs(inputs, SAMPLING);
    const held = Array.from(baseValues(inputs), (base) => new Float64Array(SAMPLING.samples).fill(base));
    const [narrow, wide, fixed] = columns.map((column, input) => ({
      alone: relativeSensitivity(column, propagate(model, held.with(input, column))),
      together: relativeSensitivity(column, propagate(model, columns)),
    }));
    expect(wide).toMatchObject({ alone: expect.closeTo(1, 9), together: expect.closeTo(1, 9) });
    expect(narrow).toMatchObject({ alone: 0, together: expect.closeTo(1.8 / 0.18, 1) });
    expect(fixed.alone).toBeUndefined();
  });
});

describe('propagation', () => {
  it('leaves an input’s sample alone when another is added', () => {
    const [alone] = sampleInputs([uniform('a', 0, 1)], SAMPLING);
    expect(sampleInputs([uniform('b', 0, 1), uniform('a', 0, 1)], SAMPLING)[1]).toEqual(alone);
    expect(() => sampleInputs([uniform('a', 0, 1), uniform('a', 0, 2)], SAMPLING)).toThrow('named "a"');
  });

  it('never drops a failed run', () => {
    expect(() => propagate(([x]) => Math.log(x), sampleInputs([uniform('x', -1, 9)], SAMPLING))).toThrow('gave NaN');
  });
});

describe('spread', () => {
  it('gives the variation coefficient, except about a mean of 0', () => {
    expect(variationCoefficient(Float64Array.of(2, 4, 6))).toBe(0.5);
    expect(variationCoefficient(Float64Array.of(0.1, 0.1, 0.1))).toBe(0);
    expect(variationCoefficient(Float64Array.of(-1, 1))).toBeUndefined();
  });

  it('converges on the whole sample', () => {
    const series = convergenceSeries(sampleInputs([uniform('x', 0, 1)], SAMPLING)[0]);
    expect(series[0].samples).toBe(10);
    expect(series.at(-1)).toEqual({
      samples: 1000,
      mean: expect.closeTo(0.5, 4),
      standardError: expect.closeTo(Math.sqrt(1 / 12_000), 4),
      p05: expect.closeTo(0.05, 2),
      p95: expect.closeTo(0.95, 2),
    });
  });

  it('gives nested bands at each point, and reads a short run as 0', () => {
    const runs = Array.from({ length: 201 }, (_, run) => (run === 200 ? [run, 201] : [run]));
    const [first, second] = seriesBands(runs);
    expect(first.bands.flatMap(({ low, high }) => [low, high])).toEqual(
      [50, 150, 25, 175, 5, 195, 0, 200].map((edge) => expect.closeTo(edge, 9)),
    );
    expect(second).toMatchObject({ mean: 1, median: 0 });
  });
});
