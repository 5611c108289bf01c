import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { readSettings } from '../../../../cli/files/settings-file.ts';
import { reportBuilding, reportPublishedModels } from '../../../../cli/methods/ignition/reports.ts';
import { InputError } from '../../../../core/common/errors.ts';
import { fireCountsIn } from '../../../../core/models/ignition/count-table.ts';
import { fitIgnition } from '../../../../core/models/ignition/fit.ts';
import { ignitionFrequency } from '../../../../core/models/ignition/frequency.ts';
import { resolveSettings } from '../../../../core/settings/settings.ts';
import { readSmallTable } from '../../../../core/tables/small-table.ts';
import { firerisk, scratchFile, scratchFolder } from '../../../support/cli.ts';

const curve = (ignition = {}) => resolveSettings({ ignition }).ignition;
const start = curve();

/** Fires arrive one by one, at seeded exponential gaps. */
function simulator(truth: object) {
  const ignition = curve(truth);
  let state = 2023;
  const gap = () => {
    state = (state * 48_271) % 2_147_483_647;
    return -Math.log(state / 2_147_483_647);
  };
  return (rows: number, buildings: number) =>
    Array.from({ length: rows }, (_, row) => {
      const [area, years] = [100 * 200 ** (row / rows), 1 + (row % 10)];
      const mean = buildings * years * ignitionFrequency(area, ignition);
      let fires = 0;
      for (let time = gap(); time < mean; time += gap()) fires++;
      return { floor_area_m2: area * buildings, buildings, years, fires };
    });
}

describe.each([
  ['scale', 0.6, { scale: 0.6 }],
  ['c3', 2.5e-5, { coefficients: { c3: 2.5e-5 } }],
] as const)('a fit of %s', (parameter, truth, truthSettings) => {
  test('recovers the value behind 20,000 simulated buildings', () => {
    const fit = fitIgnition(simulator(truthSettings)(20_000, 1), start, parameter);
    expect(Math.abs(fit.estimate / truth - 1)).toBeLessThan(3 / Math.sqrt(fit.fires));
    expect(fit.cautions).toEqual([]);
  });

  test('has an interval that holds the true value 9 times in 10', () => {
    const simulate = simulator(truthSettings);
    const fits = Array.from({ length: 400 }, () => fitIgnition(simulate(20, 50), start, parameter));
    const held = fits.filter(({ bounds }) => bounds[0] <= truth && truth <= bounds[1]).length;
    // Three binomial standard deviations are 18.
    expect(Math.abs(held - 360)).toBeLessThanOrEqual(18);
  });

  test('gives the same curve when fitted again from its own result', () => {
    const counts = simulator(truthSettings)(50, 20);
    const { ignition } = fitIgnition(counts, start, parameter);
    expect(fitIgnition(counts, ignition, parameter).ignition).toEqual(ignition);
  });
});

test('10 fires give the tabulated Poisson bounds, 5.425 and 16.962', () => {
  const { ignition } = fitIgnition([{ floor_area_m2: 10_000, years: 50, fires: 10 }], curve({ model: 'mean_rate' }));
  expect(ignition.scale).toBeCloseTo(10 / (9.6e-6 * 10_000 * 50), 4);
  expect(ignition.interval).toEqual([expect.closeTo(0.5425, 4), expect.closeTo(1.6962, 4)]);
});

test('a curve of the wrong shape draws a caution', () => {
  const counts = simulator({ model: 'finnish', category: 'warehouse' })(200, 50);
  expect(fitIgnition(counts, start).cautions).toEqual([expect.stringContaining('more than chance')]);
});

test('counts that no value fits are refused', () => {
  const town = { floor_area_m2: 1e6, buildings: 200, years: 10 };
  expect(() => fitIgnition([{ ...town, fires: 0 }], start)).toThrow(/No fire was counted/);
  expect(() => fitIgnition([{ ...town, fires: 3 }], start, 'c3')).toThrow(/Fit the scale/);
});

describe('a table of counts', () => {
  const read = async (text: string) =>
    fireCountsIn(await readSmallTable(new TextEncoder().encode(text), 'c.csv'), 'c.csv');

  test('may use other headings, and square feet', async () => {
    expect(await read('Name,Floor area (sq ft),Incidents,YEARS\nElm,10000,2,5\n')).toEqual([
      { floor_area_m2: expect.closeTo(929.0304, 6), fires: 2, years: 5, buildings: 1 },
    ]);
  });

  test.each([
    ['area,fires,year\n900,1,2019\n', /no years column/],
    ['area,fires,years\n900,1,2019\n', /row 2: years: give the length of the period/],
    ['area,fires,years\n900,1,5\n900,,5\n', /row 3: fires is blank/],
    ['area,fires,years\n900,0.5,5\n', /row 2: fires: give a whole number/],
    ['area,gfa,fires,years\n900,950,1,5\n', /"area" and "gfa"/],
    ['area,buildings,fires,years\n900,400,1,5\n', /area of all the buildings/],
    ['name,area,fires,years\nElm,900,1,5\nTotal,900,1,5\n', /row 3: a row of totals/],
  ])('is refused with its cause: %j', async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });

  test('gives usable settings, or is refused as bad input', async () => {
    const cell = fc.oneof({ arbitrary: fc.nat(200).map(String), weight: 12 }, fc.double().map(String), fc.string());
    const rows = fc.array(fc.tuple(cell, cell, cell), { maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(rows, fc.constantFrom('scale', 'c3'), async (cells, parameter) => {
        const outcome = await read(['area,fires,years', ...cells].join('\n'))
          .then((counts) => fitIgnition(counts, start, parameter))
          .catch((error) => error);
        if (outcome instanceof Error) expect(outcome).toBeInstanceOf(InputError);
        else expect(fitted(outcome.ignition)).toBeGreaterThan(0);
      }),
    );
  });
});

const fitted = (ignition: object) => ignitionFrequency(1000, curve(ignition));

test('the command writes a fit as settings that keep the earlier ones, and reads them back', () => {
  const out = scratchFolder();
  const earlier = scratchFile('earlier.yaml', 'samples: 500');
  const { stdout } = firerisk([
    'ignition',
    '--fit',
    'examples/ignition/fire-counts.csv',
    '--settings',
    earlier,
    '--out',
    out,
    '--json',
  ]);
  const { ignition, estimate } = JSON.parse(stdout);
  const settingsFile = join(out, 'settings.yaml');

  expect(readSettings(settingsFile)).toMatchObject({ samples: 500, ignition });
  expect(readFileSync(join(out, 'ignition.svg'), 'utf8')).toContain('fitted scale');
  expect(reportBuilding(1000, readSettings(settingsFile).ignition).result).toMatchObject({
    fires_per_year: expect.closeTo(estimate * fitted({}), 12),
  });
});

test('the listing has every model and category', () => {
  const listing = reportPublishedModels({}).lines.join();
  expect(['australian', 'finnish', 'mean_rate'].map((model) => listing.split(model).length - 1)).toEqual([7, 12, 7]);
});
