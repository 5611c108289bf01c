import fc from 'fast-check';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { textBytes } from '../../../core/common/bytes.ts';
import { InputError } from '../../../core/common/errors.ts';
import { addChanges } from '../../../core/portfolio/changes/changes.ts';
import { EarlierRisks } from '../../../core/portfolio/changes/compared-rows.ts';
import { elapsedYearsSince, readManifest } from '../../../core/portfolio/changes/earlier-manifest.ts';
import { memoryFiles, runPortfolio } from './support.ts';

// Drawing the plots would be most of these tests' time.
vi.mock('../../../core/report/portfolio/report.ts', () => ({ portfolioReportFiles: () => ({}) }));

const HEADER = 'id,name,storeys,dwellings,sprinklers,detection,years_since_maintenance';
const ROWS = [
  '007,Same,6,40,full,yes,',
  '=ages,Ageing,6,40,full,yes,0',
  'fitted,"Two\nlines",6,40,none,no,',
  '7,Gone,6,40,none,yes,',
];
const register = [HEADER, ...ROWS].join('\n');
let earlier: Awaited<ReturnType<typeof runPortfolio>>;

beforeAll(async () => {
  earlier = await runPortfolio(register);
});

const listed = ({ table }) => table('changes.csv').map(({ id, change, causes }) => [id, change, causes]);

function altered(name, change) {
  const copy = memoryFiles();
  for (const [each, bytes] of earlier.files)
    copy.files.set(each, each === name ? Buffer.from(change(bytes.toString())) : bytes);
  return copy;
}

describe('changes since an earlier bundle', () => {
  test('are none for the same register', async () => {
    const run = await runPortfolio(register, { shard_size: 1 }, earlier);
    expect(listed(run)).toEqual([]);
    expect(run.summary.changes).toMatchObject({ unchanged: 4, new: 0, gone: 0, largest: [] });
    expect(run.summary.changes.previous_deaths_per_year / earlier.summary.deaths_per_year).toBeCloseTo(1, 4);
  });

  test('are put down to the data where a row is new, gone or edited', async () => {
    const rows = ['fitted,,6,40,full,yes,', 'built,,6,40,full,yes,', ROWS[1], '007,Renamed,6,40,full,yes,'];

    const run = await runPortfolio([HEADER, ...rows].join('\n'), {}, earlier);

    expect(listed(run)).toEqual([
      ['fitted', expect.stringMatching(/verdict_changed|risk_moved/), 'data'],
      ['built', 'new', 'data'],
      ['7', 'gone', 'data'],
    ]);
    expect(run.summary.changes).toMatchObject({
      new: 1,
      gone: 1,
      unchanged: 2,
      causes: { data: 3, time: 0, settings: 0 },
    });
    expect(run.summary.changes.largest.find(({ id }) => id === 'fitted')).toMatchObject({
      previous_erl: earlier.records[2].erl,
      erl: run.records[0].erl,
    });
  });

  test('are put down to time only where a building has a maintenance date', async () => {
    const run = await runPortfolio(register, { elapsed_years: 4.5 }, earlier);
    expect(listed(run)).toEqual([["'=ages", expect.any(String), 'time']]);
    expect(run.records[1].erl).toBeGreaterThan(earlier.records[1].erl);
    expect(run.table('buildings.csv').map((row) => row.years_since_maintenance)).toEqual(['', '4.5', '', '']);
  });

  test('are put down to the settings, whatever the order of the columns', async () => {
    const swapped = register.replace('storeys,dwellings', 'dwellings,storeys').replaceAll('6,40', '40,6');
    const run = await runPortfolio(swapped, { settings: { parameters: { occupants_per_dwelling: 4 } } }, earlier);
    expect(run.summary.changes.causes).toEqual({ data: 0, time: 0, settings: 4 });
  });

  test('include a verdict that changed while the risk stood still', async () => {
    const settings = { criteria: { individual: { upper_per_year: 2e-12, lower_per_year: 1e-12 } } };
    const run = await runPortfolio(register, { settings }, earlier);
    expect(listed(run)[0]).toEqual(['007', 'verdict_changed', 'settings']);
  });

  test('are refused for a bundle that was edited, or is of a later format', async () => {
    const edited = altered('buildings.csv', (text) => text.replace('007', '7'));
    const later = altered('manifest.json', (text) => text.replace('"format_version": 1', '"format_version": 2'));
    await expect(runPortfolio(register, {}, edited)).rejects.toThrow('not as firerisk wrote it');
    await expect(runPortfolio(register, {}, later)).rejects.toThrow('reads format 1 only');
  });

  test('give a clear error or a result, however the earlier files are damaged', async () => {
    const names = fc.constantFrom('buildings.csv', 'manifest.json');
    await fc.assert(
      fc.asyncProperty(names, fc.nat(), fc.nat(400), fc.string(), async (name, place, length, insert) => {
        const damaged = altered(
          name,
          (text) => text.slice(0, place % text.length) + insert + text.slice((place % text.length) + length),
        );
        const outcome = await addChanges(
          memoryFiles(),
          textBytes(earlier.text('buildings.csv')),
          damaged.read,
          earlier.options,
        ).catch((error) => error);
        expect(outcome instanceof InputError || outcome.unchanged === 4).toBe(true);
      }),
    );
  });
});

test('ageing carries on while the register is the same, and starts again with a new one', async () => {
  const manifest = { ...(await readManifest(earlier.read)), elapsed_years: 2 };
  expect(elapsedYearsSince(manifest, manifest.input.sha256, '2026-01-01T00:05:00Z')).toBe(2);
  expect(elapsedYearsSince(manifest, manifest.input.sha256, '2030-01-01T00:00:00Z')).toBe(6);
  expect(elapsedYearsSince(manifest, 'another', '2030-01-01T00:00:00Z')).toBe(0);
});

test('each of many earlier risks is found once, with its six digits', () => {
  const risks = new EarlierRisks();
  const riskOf = (index) => ({
    erl: Number(`${100_000 + 12 * index}e-11`),
    deaths: index,
    verdict: 'alarp',
    dataHash: index,
  });
  for (let index = 0; index < 70_000; index++) risks.add({ id: `${index}`, ...riskOf(index) });

  const wrong = Array.from({ length: 70_000 }, (_, index) => index).filter(
    (index) => JSON.stringify(risks.match(`${index}`)) !== JSON.stringify(riskOf(index)),
  );

  expect([wrong, risks.unmatched, risks.match('5'), risks.match('05')]).toEqual([[], 0, undefined, undefined]);
});
