import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { assessPortfolio } from '../../../core/library/risk.ts';
import { summarySchema } from '../../../core/portfolio/summary.ts';
import { reversedRows } from '../portfolio/support.ts';

const blocks = Array.from({ length: 12 }, (_, at) => `B${at},${at + 1} Elm Road,40,5,${at % 3 === 0 ? 'yes' : 'no'}`);
const REGISTER = `id,address,dwellings,storeys,p01\nbad,0 Elm Road,,,\n${blocks.join('\n')}\n`;
/** Two fires in three are in B0. */
const fires = Array.from({ length: 60 }, (_, at) => {
  const date = `${2018 + Math.floor(at / 12)}-${String((at % 12) + 1).padStart(2, '0')}-15`;
  return `${date},"Flat 9, ${at % 3 ? 1 : 2 + (at % 11)} Elm Rd",Mrs Secret`;
});
const LOG = `date,address,caller\n${fires.join('\n')}\nsoon,3 Elm Rd,Mr Secret\n2020-01-01,8 Secret Lane,\n`;

async function run(options = {}, register = REGISTER) {
  const { summary, files } = await assessPortfolio(register, options);
  const text = (name) => new TextDecoder().decode(files.get(name));
  const table = (name) => Papa.parse<Record<string, string>>(text(name), { header: true, skipEmptyLines: true }).data;
  const byId = Object.fromEntries(table('buildings.csv').map((row) => [row.id, row]));
  return { summary, files, text, table, byId };
}

const [plain, learned] = [await run(), await run({ incidents: LOG })];

it("moves risk to where the fires are, and keeps the portfolio's fires", () => {
  const { learned_factor, learned_reason, erl } = learned.byId.B0;

  expect(summarySchema.parse(learned.summary).learning).toMatchObject({ matched: 60, outcome: 'helped' });
  expect(learned.summary.fires_per_year / plain.summary.fires_per_year).toBeCloseTo(1, 4);
  expect(Number(learned_factor)).toBeGreaterThan(5);
  expect(Number(erl) / Number(plain.byId.B0.erl) / Number(learned_factor)).toBeCloseTo(1, 3);
  expect(learned_reason).toMatch(/^40 fires in 4.9 years, where [\d.]+ were expected$/);
});

it("widens a building's band by what is not known of its factor", () => {
  const width = ({ erl_p05, erl_p95 }) => Number(erl_p95) / Number(erl_p05);

  expect(width(learned.byId.B5)).toBeGreaterThan(1.2 * width(plain.byId.B5));
});

it('takes the level of a complete log, and no more deaths', async () => {
  const { summary } = await run({ incidents: LOG, incidents_cover: 'all' });

  expect(summary.learning.level).toBeGreaterThan(5);
  expect(summary.fires_per_year / plain.summary.fires_per_year / summary.learning.level).toBeCloseTo(1, 3);
  expect(summary.deaths_per_year / learned.summary.deaths_per_year).toBeCloseTo(1, 3);
});

it("lists every incident's fate, and copies nothing else from the log", () => {
  expect(learned.table('incidents.csv').slice(-3)).toEqual([
    { row: '61', building_id: 'B0', status: 'matched', cause: 'by address', date: '2022-12-15' },
    { row: '62', building_id: '', status: 'rejected', cause: 'no date that can be read', date: '' },
    {
      row: '63',
      building_id: '',
      status: 'unmatched',
      cause: 'no assessed building has this address',
      date: '2020-01-01',
    },
  ]);
  for (const name of learned.files.keys()) expect(learned.text(name)).not.toMatch(/Secret|Flat 9/);
  expect(JSON.parse(learned.text('manifest.json')).incidents).toMatchObject({ name: 'incidents', bytes: LOG.length });
});

it('gives the same results for any sharding and order', async () => {
  const other = await run({ incidents: reversedRows(LOG), shard_size: 1 }, reversedRows(REGISTER));

  expect(other.byId).toEqual(learned.byId);
  expect(other.summary.learning).toEqual(learned.summary.learning);
});

it('goes on unlearned where nothing matches', async () => {
  const { summary } = await run({ incidents: 'date,address\n2020-01-01,8 Oak Lane\n' });

  expect(summary.learning.outcome).toBe('nothing_matched');
  expect(summary.deaths_per_year).toBe(plain.summary.deaths_per_year);
});

it("refuses a log's options without a log", async () => {
  await expect(run({ incidents_cover: 'all' })).rejects.toThrow('--incidents-cover needs a log');
});
