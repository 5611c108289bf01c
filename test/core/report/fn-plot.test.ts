import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { ModelError } from '../../../core/common/errors.ts';
import { buildingFnPlot, fnPlot, fnPoints } from '../../../core/report/fn-plot.ts';
import { thinnedSteps } from '../../../core/report/fn-thinning.ts';
import { resolveSettings } from '../../../core/settings/settings.ts';
import { building, totals } from './fixture.ts';
import { parseSvg, texts } from './reading.ts';

const plotOf = (frequencies: number[]) =>
  fnPlot({ title: 'Test', curves: [{ label: 'Curve', points: fnPoints(frequencies) }] });
const underCriteria = (societal?: unknown) =>
  buildingFnPlot(
    building(5, { design_fn: [], routes: undefined }),
    resolveSettings({ criteria: { societal } }).criteria,
  );
const legendOf = (svg: string) => texts(parseSvg(svg), '[aria-label="legend"] text');
const numbersIn = (text: string) => text.match(/-?[\d.]+/g).map(Number);

/** Reads a line's corners as [N, F] against the axes' own labels, as a person would. */
function readLine(markup: string, description: string) {
  const svg = parseSvg(markup);
  const axis = (name: string, coordinate: number) => {
    const labels = svg.querySelector(`[aria-label="${name}-axis tick label"]`).children;
    const [first, second] = [...labels].slice(-2).map((label) => {
      const number = numbersIn(label.textContent.replaceAll(',', '')).at(-1);
      const value = label.textContent.includes(' in ') ? 1 / number : number;
      return { pixel: numbersIn(label.getAttribute('transform'))[coordinate], value };
    });
    return (pixel: number) =>
      first.value * (second.value / first.value) ** ((pixel - first.pixel) / (second.pixel - first.pixel));
  };
  const [across, up] = [axis('x', 0), axis('y', 1)];
  const path = svg.querySelector(`[aria-description="${description}"] path`).getAttribute('d');
  return path.split('L').map((corner) => {
    const [x, y] = numbersIn(corner);
    return [Number(across(x).toPrecision(2)), Number(up(y).toPrecision(2))];
  });
}

describe('an F-N plot', () => {
  it('holds F(N) up to N and falls just after it, then to the floor', () => {
    const corners = readLine(plotOf([2e-2, 3e-3, 4e-4]), 'curve');
    const distinct = corners.filter((corner, index) => String(corner) !== String(corners[index - 1]));
    expect(distinct.slice(0, -1)).toEqual([
      [0.8, 2e-2],
      [1, 2e-2],
      [1, 3e-3],
      [2, 3e-3],
      [2, 4e-4],
      [3, 4e-4],
    ]);
    expect(distinct.at(-1)[0]).toBe(3);
    expect(distinct.at(-1)[1]).toBeLessThan(1e-4);
  });

  it('has units, a band where there is one, the caution, and no limits on a sum', () => {
    const svg = fnPlot({ title: 'Sum', curves: [{ label: 'All', points: totals(4).fn }] });
    expect(legendOf(svg)).toEqual(['All', 'Likely range (5 to 95%)']);
    expect(parseSvg(svg).querySelectorAll('[aria-label="area"] path')).toHaveLength(1);
    expect(svg).toContain('F: fires a year that kill N or more');
    expect(svg).toContain('N: deaths in one fire');
    expect(svg).toContain('The largest fires are the least certain');
    expect(svg).not.toMatch(/limit/i);
  });

  it('draws thousands of points small, and keeps each within a pixel', () => {
    const points = fnPoints(Array.from({ length: 5000 }, (_, more) => (more < 700 ? 1 : 0.01) / (more + 1)));
    const kept = thinnedSteps(points);
    expect(kept.map(({ n }) => n)).toContain(700);
    for (const { n, f } of points) expect(f / kept.find((point) => point.n >= n).f).toBeLessThan(1.061);
    expect(fnPlot({ title: 'Long', curves: [{ label: 'All', points }] }).length).toBeLessThan(15_000);
  });

  it('says so when nobody dies', () => {
    for (const frequencies of [[], [0, 0]]) expect(plotOf(frequencies)).toContain('No fire in the model kills anyone');
  });

  it('refuses a curve that is not numbers, rather than draw it as safe', () => {
    for (const wrong of [Number.NaN, Infinity, -1]) expect(() => plotOf([wrong])).toThrow(ModelError);
  });

  it('keeps the start of any falling curve on the plot', () => {
    const falls = fc.array(fc.double({ min: 0, max: 12, noNaN: true }), { maxLength: 25 });
    fc.assert(
      fc.property(fc.integer({ min: -30, max: 4 }), falls, (start, drops) => {
        let exponent = start;
        const frequencies = [0, ...drops].map((drop) => {
          exponent -= drop;
          return 10 ** exponent;
        });
        const markup = plotOf(frequencies);
        expect(markup).not.toMatch(/NaN|Infinity|undefined/);
        const svg = parseSvg(markup);
        const frame = svg.querySelector('[aria-label="frame"]');
        const depth = Number(svg.querySelector('circle').getAttribute('cy')) - Number(frame.getAttribute('y'));
        expect(depth).toBeGreaterThan(0);
        expect(depth).toBeLessThan(Number(frame.getAttribute('height')));
        const labels = texts(svg.querySelector('[aria-label="y-axis tick label"]'), 'text');
        expect(new Set(labels).size).toBe(labels.length);
      }),
      { numRuns: 40 },
    );
  });
});

describe('a building’s F-N plot', () => {
  it('draws the limits where the criterion puts them, with the ALARP band between', () => {
    const svg = underCriteria('uk_hse');
    expect(readLine(svg, 'upper limit')).toEqual([
      [1, 1e-2],
      [10, 1e-3],
    ]);
    expect(readLine(svg, 'lower limit')).toEqual(
      expect.arrayContaining([
        [1, 1e-4],
        [10, 1e-5],
      ]),
    );
    expect(legendOf(svg).join()).toContain('ALARP band');
    expect(parseSvg(svg).querySelectorAll('[aria-label="area"] path')).toHaveLength(1);
  });

  it('draws no more of a criterion than it sets', () => {
    const svg = underCriteria({ upper: { k: 1, a: 2, from_deaths: 10 } });
    expect(readLine(svg, 'upper limit')[0]).toEqual([10, 1e-2]);
    expect(legendOf(svg).join()).not.toMatch(/ALARP|Lower/);
  });

  it('starts the default limits at ten deaths', () => {
    expect(readLine(underCriteria(), 'upper limit')).toEqual([
      [10, 1e-3],
      [100, 1e-4],
    ]);
  });

  it('shows a route that reaches the plot, and none for a record of release 0.1.0', () => {
    const routesIn = (svg: string) => legendOf(svg).filter((label) => label.endsWith('alone'));
    expect(routesIn(buildingFnPlot(building(5), resolveSettings().criteria))).toEqual(['Smoke in the stair alone']);
    expect(routesIn(underCriteria())).toEqual([]);
  });

  it('marks the design basis as no forecast, and an estate’s curve as one building’s', () => {
    const svg = buildingFnPlot(building(5, { buildings: 4 }), resolveSettings().criteria);
    expect(legendOf(svg)[1]).toContain('no forecast');
    expect(texts(parseSvg(svg), 'desc')[0]).toContain('one of the estate’s 4 buildings');
  });
});
