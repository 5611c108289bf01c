import { readFileSync } from 'node:fs';
import Papa from 'papaparse';
import { beforeAll, describe, expect, test } from 'vitest';
import { sum } from '../../../core/common/numbers.ts';
import { assessPortfolio } from '../../../core/library/risk.ts';
import { ACTIONS } from '../../../core/parameters/vocabulary.ts';
import { SurveyList } from '../../../core/portfolio/survey.ts';
import { reversedRows, runPortfolio } from './support.ts';

const OWN_COLUMNS = ['id', 'name', 'reason', 'deaths_averted_per_year', 'questions'];
const register = `id,name,storeys,dwellings,stairs,wall,sprinklers,warning
007,"=SUM(1,2)",24,144,1,ACM,none,no
-T2,"Tower ""Two""",24,144,1,,none,no
T3,Résidence,24,144,1,ACM,none,no
${Array.from({ length: 12 }, (_, index) => `L${index},,4,24,2,non_combustible,${index % 2 ? 'none' : ''},`).join('\n')}
`;

describe('survey.csv', () => {
  let run: Awaited<ReturnType<typeof runPortfolio>>;
  beforeAll(async () => {
    run = await runPortfolio(register);
  });

  test('lists the most deaths averted first, and agrees with the summary', () => {
    const averted = run.table('survey.csv').map((row) => Number(row.deaths_averted_per_year));
    expect(averted).toHaveLength(15);
    expect(averted).toEqual(averted.toSorted((first, second) => second - first));
    expect(run.summary.survey.buildings).toBe(15);
    expect(sum(averted) / run.summary.survey.deaths_averted_per_year).toBeCloseTo(1, 5);
  });

  test('has a blank column for each field that is asked, and no other', () => {
    const rows = run.table('survey.csv');
    const asked = new Set(rows.flatMap(({ questions }) => questions.split(' ')));
    expect(Object.keys(rows[0]).slice(0, OWN_COLUMNS.length)).toEqual(OWN_COLUMNS);
    expect(new Set(Object.keys(rows[0]).slice(OWN_COLUMNS.length))).toEqual(asked);
    for (const field of asked) expect(rows.map((row) => row[field]).join('')).toBe('');
  });

  test('keeps users’ text from running as a formula', () => {
    expect(
      run
        .table('survey.csv')
        .slice(0, 3)
        .map(({ id, name }) => [id, name]),
    ).toEqual([
      ['007', "'=SUM(1,2)"],
      ['T3', 'Résidence'],
      ["'-T2", 'Tower "Two"'],
    ]);
  });

  test('is the same bytes in any order and sharding', async () => {
    const other = await runPortfolio(reversedRows(register), { shard_size: 2 });
    expect(other.text('survey.csv')).toBe(run.text('survey.csv'));
  });

  test('goes back in once filled, and turns each question into an action', async () => {
    const answers = { '007': 'highly_combustible', T3: 'non_combustible', "'-T2": 'highly_combustible' };
    const form = Papa.unparse(run.table('survey.csv').map((row) => ({ ...row, wall: answers[row.id] })));

    const { summary } = await assessPortfolio(Buffer.from(register), {
      join: [{ name: 'survey.csv', content: Buffer.from(form) }],
    });

    expect(run.summary.actions).toMatchObject({ act_now: 0, survey: 3 });
    expect(summary.actions).toMatchObject({ act_now: 2, survey: 0 });
    expect(summary.highest_risks.slice(0, 2)).toMatchObject([
      { id: '-T2', first_step: 'replace_cladding' },
      { id: '007', name: '=SUM(1,2)', first_step: 'replace_cladding' },
    ]);
  });
});

test('a building to survey is listed, however many others have more to gain', () => {
  const list = new SurveyList<string>(500);
  for (let index = 0; index < 500; index++) list.offer(index < 150, index, `B${index}`, () => `B${index}`);
  expect(list.rows()).toEqual(expect.arrayContaining(Array.from({ length: 150 }, (_, index) => `B${index}`)));
  expect(list.rows()).toHaveLength(250);
});

test('the example town has every action, and its cladding survey settles some', async () => {
  const town = readFileSync('examples/portfolio.csv');
  const { summary } = await assessPortfolio(town);
  const join = [{ name: 'cladding-survey.csv', content: readFileSync('examples/cladding-survey.csv') }];
  const after = await assessPortfolio(town, { join });

  expect(ACTIONS.filter((action) => summary.actions[action] > 0)).toEqual(ACTIONS);
  expect(after.summary.actions.act_now).toBeGreaterThan(summary.actions.act_now);
  expect(after.summary.actions.survey).toBeLessThan(summary.actions.survey);
});
