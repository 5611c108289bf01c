import { createHash } from 'node:crypto';
import { beforeAll, describe, expect, test } from 'vitest';
import { sampleDeaths } from '../../../core/building/sampling/sampler.ts';
import { subjectOf } from '../../../core/building/subject.ts';
import { sum } from '../../../core/common/numbers.ts';
import { band } from '../../../core/methods/uncertainty/percentiles.ts';
import { finishPortfolio } from '../../../core/pipeline/finish.ts';
import { assessShard } from '../../../core/pipeline/shard.ts';
import { readPlan, splitRegister } from '../../../core/pipeline/split.ts';
import { runOptions } from '../../../core/portfolio/options.ts';
import { engineFor } from '../../../core/portfolio/run-engine.ts';
import { summarySchema } from '../../../core/portfolio/summary.ts';
import { memoryFiles, reversedRows, runPortfolio, STAMP, sourceOf, town } from '../portfolio/support.ts';

const register = town(60);
const grouped = { group_by: ['district'] };
let base: Awaited<ReturnType<typeof runPortfolio>>;

beforeAll(async () => {
  base = await runPortfolio(register, grouped);
});

describe('a bundle', () => {
  test('has every row in input order, and totals that are the sums of its rows', () => {
    const rows = base.table('buildings.csv');
    const summary = summarySchema.parse(JSON.parse(base.text('summary.json')));

    expect(summary).toEqual(base.summary);
    expect(summary).toMatchObject({ rows: 60, assessed: 60, rejected: 0, filtered: 0 });
    expect(rows.map(({ id }) => id)).toEqual(register.match(/^SYN-\d+/gm));
    for (const column of ['dwellings', 'occupants', 'fires_per_year', 'deaths_per_year']) {
      expect(sum(rows.map((row) => Number(row[column]))) / summary[column]).toBeCloseTo(1, 4);
      expect(sum(summary.groups[0].values.map((group) => group[column])) / summary[column]).toBeCloseTo(1, 4);
    }
    expect(summary.verdicts.alarp).toBe(rows.filter(({ verdict }) => verdict === 'alarp').length);
    expect(summary.highest_risks[0].erl).toBe(Math.max(...rows.map(({ erl }) => Number(erl))));
  });

  test('has an F-N curve that sums to deaths a year, with estates counted in full, inside its band', () => {
    const { fn, deaths_per_year } = base.summary;
    expect(base.records.some(({ buildings }) => buildings > 1)).toBe(true);
    expect(sum(fn.map(({ f }) => f)) / deaths_per_year).toBeCloseTo(1, 4);
    for (const { f, f_p05, f_p95 } of fn) expect([f_p05 < f, f < f_p95]).toEqual([true, true]);
  });

  test('lists the checksum of its input and of each file in a manifest that comes last', () => {
    const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');
    const manifest = JSON.parse(base.text('manifest.json'));

    expect([...base.files.keys()]).toEqual([...Object.keys(manifest.files), 'manifest.json']);
    for (const name in manifest.files) expect(manifest.files[name].sha256).toBe(sha256(base.files.get(name)));
    expect(manifest).toMatchObject({ format_version: 1, seed: 1, input: { sha256: sha256(register) }, ...STAMP });
    expect(manifest.settings).toEqual(base.options.settings);
  });

  test('says how a bare yes and unknown systems were counted', () => {
    const bareYes = base.records.filter(({ flags }) => flags.includes('sprinklers_coverage_unknown')).length;
    const notes = base.summary.notes.join('\n');
    expect(notes).toContain(`bare "yes" in ${bareYes} rows`);
    expect(notes).toMatch(/smoke detection is unknown in \d+ rows.*detection_share/);
  });

  test('takes its band from sums sample by sample', async () => {
    const buildings = [
      { storeys: 4, dwellings: 24, sprinklers: 'none' },
      { storeys: 16, dwellings: 130, sprinklers: 'full' },
    ];
    const { summary, options } = await runPortfolio('storeys,dwellings,sprinklers\n4,24,none\n16,130,full');
    const engine = engineFor(options);
    const [first, second] = buildings.map((building) => sampleDeaths(subjectOf(building, engine), engine.worlds));

    const [low, high] = band(first.map((deaths, world) => deaths + second[world]));

    // The band is read from the portfolio's makeup, to within the stated 1%.
    expect(Math.abs(summary.deaths_per_year_p05 / low - 1)).toBeLessThan(0.01);
    expect(Math.abs(summary.deaths_per_year_p95 / high - 1)).toBeLessThan(0.01);
  });
});

describe('results', () => {
  test.each([1, 17])('are the same bytes with shards of %d rows', async (shard_size) => {
    const { files, plan } = await runPortfolio(register, { ...grouped, shard_size });
    expect(plan.shards).toHaveLength(Math.ceil(60 / shard_size));
    for (const [name, bytes] of base.files)
      if (name !== 'manifest.json') expect(files.get(name).equals(bytes), name).toBe(true);
  });

  test("do not depend on the rows' order", async () => {
    const { summary, text } = await runPortfolio(reversedRows(register), { ...grouped, shard_size: 25 });
    const withoutRowNumbers = (each) => JSON.stringify(each, (key, value) => (key === 'row' ? undefined : value));
    expect(withoutRowNumbers(summary)).toBe(withoutRowNumbers(base.summary));
    expect(reversedRows(text('buildings.csv'))).toBe(base.text('buildings.csv'));
  });

  test("do not depend on a building's neighbours", async () => {
    const lines = register.split('\n');
    const { records } = await runPortfolio(`${lines[0]}\n${lines[40]}\n`, grouped);
    expect(records).toEqual([{ ...base.records[39], row: 2 }]);
  });

  test('rank a large building that is intolerable above a small one with a higher ERL', async () => {
    const { summary } = await runPortfolio(
      'id,dwellings,storeys,detection,sprinklers\nsmall,60,3,no,none\nlarge,1800,10,yes,yes',
      { settings: { criteria: { societal: 'uk_hse' } } },
    );
    const [first, second] = summary.highest_risks;
    expect([first.id, first.verdict, second.verdict]).toEqual(['large', 'intolerable', 'alarp']);
    expect(first.erl).toBeLessThan(second.erl);
  });

  test('rank equal risks by id', async () => {
    const { summary } = await runPortfolio('id,dwellings\nc,10\na,10\nb,10', { shard_size: 2 });
    expect(summary.highest_risks.map(({ id }) => id)).toEqual(['a', 'b', 'c']);
  });

  test('keep their point values under another seed, which moves the bands', async () => {
    const { summary } = await runPortfolio(register, { seed: 2 });
    expect(summary.deaths_per_year).toBe(base.summary.deaths_per_year);
    expect(summary.deaths_per_year_p95).not.toBe(base.summary.deaths_per_year_p95);
  });
});

describe('rows that are not assessed', () => {
  test('are each listed with a cause', async () => {
    const csv = 'id,dwellings,buildings,zone\na,10,,in\nb,many,,in\nc,,5,in\nd,10,,out\ne,12,,in';

    const { summary, table } = await runPortfolio(csv, { where: { zone: ['in'] }, shard_size: 2 });

    expect(summary).toMatchObject({ rows: 5, assessed: 2, rejected: 2, filtered: 1 });
    expect(table('buildings.csv').map(({ id }) => id)).toEqual(['a', 'e']);
    expect(table('rejected.csv')).toMatchObject([
      { row: '3', id: 'b', column: 'dwellings', value: 'many' },
      { row: '4', id: 'c', cause: expect.stringContaining('no size') },
    ]);
    expect(table('filtered.csv')).toMatchObject([{ row: '5', id: 'd' }]);
    expect(summary.notes.join()).toContain('leave out 2 rejected rows');
  });

  test('stop a run only when there is no other, and then name the causes', async () => {
    await expect(runPortfolio('id,dwellings\na,-1\nb,-1')).rejects.toThrow(/no usable row.*dwellings.*\(2 rows\)/);
  });

  test('do not include those of a file in a legacy code page', async () => {
    const { records } = await runPortfolio(
      Buffer.from('id,name,dwellings\n1,Résidence du Château à Orléans,10\n', 'latin1'),
    );
    expect(records[0].name).toBe('Résidence du Château à Orléans');
  });
});

describe('the steps', () => {
  test('write the same bytes when repeated', async () => {
    const again = memoryFiles();
    for (const _ of [1, 2]) {
      await splitRegister(sourceOf(register), base.options, again);
      await assessShard(0, base.options, again, { records: false });
    }
    expect(await readPlan(again)).toEqual(base.plan);
    expect([...again.files.keys()]).toEqual([...base.store.files.keys()]);
    for (const [key, bytes] of again.files) expect(bytes.equals(base.store.files.get(key)), key).toBe(true);
  });

  test('size shards by work, and announce each once it is stored', async () => {
    const rows = (count, length) => Array.from({ length: count }, () => `10,${length}\n`).join('');
    const csv = `dwellings,corridor_length_m\n${rows(25_000, '')}${rows(2000, 20)}`;
    const store = memoryFiles();
    const stored = [];

    const { shards } = await splitRegister(sourceOf(csv), runOptions.parse({}), store, () => {
      stored.push(store.files.size);
    });

    expect(shards[0]).toEqual({ index: 0, rows: 10_000, first_row: 2, last_row: 10_001 });
    expect(Math.max(...shards.slice(3).map((shard) => shard.rows))).toBeLessThanOrEqual(600);
    expect(sum(shards.map((shard) => shard.rows))).toBe(27_000);
    expect(stored).toEqual(shards.map(({ index }) => index + 1));
  });

  test('refuse to finish with a shard missing, or stored in a later format', async () => {
    const { store, options } = await runPortfolio(town(4), { shard_size: 2 });
    const finish = () => finishPortfolio(options, store, memoryFiles(), STAMP);
    for (const key of store.files.keys()) expect(store.text(key)).toMatch(/^\{"format_version":[12][,}]/);
    const key = 'shards/000001/totals';

    store.files.set(key, Buffer.from(store.text(key).replace(':1,', ':2,')));
    await expect(finish()).rejects.toThrow('format version 2');
    store.files.delete(key);
    await expect(finish()).rejects.toThrow(key);
  });
});
