import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { learn } from '../../../../core/portfolio/learning/learn.ts';
import { learnedAt } from '../../../../core/portfolio/learning/learned-rows.ts';
import { isoDate, readDate } from '../../../../core/portfolio/learning/log/dates.ts';
import { learningSchema } from '../../../../core/portfolio/learning/summary.ts';
import { resolveSettings } from '../../../../core/settings/settings.ts';
import { match, registerOf } from './support.ts';

const register = await registerOf('id,address,dwellings\na,2824 31st Avenue South,20\nb,7 Elm Road,20\n');
const logOf = (...dates: string[]) => `building_id,date\n${dates.map((date) => `a,"${date}"`).join('\n')}\n`;
const datesOf = async (...dates: string[]) => {
  const { days, warnings } = await match(register, logOf(...dates));
  return { dates: [...days].map((day) => (Number.isNaN(day) ? '' : isoDate(day))), warnings };
};

it.each([
  '2019-03-24',
  '2019-03-24T23:10:12-05:00',
  '2019/03/24 00:00:00+00',
  '2019.3.24',
  '24/03/2019 14:05',
  '24.3.19',
  '3/24/2019 11:05:00 PM',
  '11:05 3/24/19',
  '24-Mar-19',
  'Sunday, March 24th, 2019',
  'Sun Mar 24 10:00:00 UTC 2019',
  '24MAR2019:10:00:00',
  '24. März 2019',
  '24 de marzo de 2019',
  '24 mars 2019 14h05',
  '2019年3月24日',
  '平成31年3月24日',
  '20190324',
  '20190324T101500',
  '3242019',
  '43548',
  '43548.75',
  '1553421600',
  '1553421600000',
  '/Date(1553421600000)/',
])('reads %s', (text) => {
  const { dayFirst, monthFirst } = readDate(text);

  expect([dayFirst, monthFirst].filter((day) => !Number.isNaN(day)).map(isoDate)).toContain('2019-03-24');
});

it.each(['', 'unknown', '2019-02-30', '31/31/2019', '1900-01-01', '01/01/1970', '9999-12-31', '0', '14:05', 'March'])(
  'finds no date in "%s"',
  (text) => {
    expect(readDate(text)).toMatchObject({ dayFirst: Number.NaN, monthFirst: Number.NaN });
  },
);

it('settles day and month from the rest of the column', async () => {
  expect(await datesOf('03/04/2019', '25/04/2019')).toEqual({ dates: ['2019-04-03', '2019-04-25'], warnings: [] });
  expect(await datesOf('03/04/2019', '04/25/2019')).toEqual({ dates: ['2019-03-04', '2019-04-25'], warnings: [] });
});

it('names the doubt where the column does not settle it', async () => {
  expect((await datesOf('03/04/2019', '05/06/2019')).warnings).toEqual([
    expect.stringContaining('whether the day or the month comes first: 2 dates'),
  ]);
  expect((await datesOf('03/04/2019', '25/04/2019', '05/26/2019')).warnings).toEqual([
    expect.stringContaining('has both'),
  ]);
});

it('sets bad and stray dates aside, and covers only the time of the rest', async () => {
  const months = [1, 2, 3, 4, 5, 6].map((month) => `2019-0${month}-01`);
  const { outcomes, period } = await match(register, logOf('soon', '1991-03-01', '2091-03-01', ...months));

  expect(outcomes.slice(0, 4)).toEqual(['bad_date', 'stray_date', 'stray_date', 'a']);
  expect([period.start, period.end].map(isoDate)).toEqual(['2019-01-01', '2019-06-02']);
});

it('takes bare years as whole years, whose fires are no repeats', async () => {
  const { outcomes, period } = await match(register, 'building_id,year\na,2019\na,2019\nb,2020\n');

  expect(outcomes).toEqual(['a', 'a', 'b']);
  expect([period.start, period.end].map(isoDate)).toEqual(['2019-01-01', '2021-01-01']);
});

it.each([
  ['an address in four columns', 'inci_no,alm_date,number,street,st_type,st_suffix\n7,2019/03/24,2824,31,AVE,S\n'],
  ['a title, and semicolons', 'Fires in homes\n\nEinsatz;Datum;Adresse\n7;24.03.2019;2824 S 31st Ave\n'],
  ['JSON Lines', '{"note":"x","date":"2019-03-24"}\n{"date":"2019-03-24","address":"2824 31 Ave S"}\n'],
  ['gzip', gzipSync('date,property_id\n2019-03-24,a\n')],
  ['an unknown name for the date', 'address,shout\n2824 31 Ave S,24/03/2019\n'],
])('reads a log with %s', async (_, log) => {
  const { outcomes, days } = await match(register, log);

  expect([outcomes.at(-1), isoDate(days.at(-1))]).toEqual(['a', '2019-03-24']);
});

it('follows the options, and survives a broken row', async () => {
  const log = 'w,n,s,code\n2019-03-24,7,Elm Rd,111\n2019-04-24,7,Elm Rd,131\n2019-05-24,7,Elm, Rd,113\n';
  const { outcomes } = await match(register, log, {
    incident_map: { date: 'w', address: 'n+s' },
    incident_where: { code: ['11*'] },
  });

  expect(outcomes).toEqual(['b', 'filtered', 'malformed']);
});

it.each([
  ['address,kind\n7 Elm Road,pan\n', {}, /log.csv: no column gives the incidents' dates.*"address", "kind"/],
  ['date,crew\n2019-03-24,red\n', {}, /no column says which building burned/],
  [
    'date,address\n2019-03-24,7 Elm Road\n',
    { incident_map: { when: 'date' } },
    /--incident-map: "when" is none of date/,
  ],
  [
    'date,address\n2019-03-24,7 Elm Road\n',
    { incident_where: { kind: ['x'] } },
    /--incident-where: there is no column "kind"/,
  ],
  ['date,address\n', {}, /no rows of data/],
])('says why %j cannot be used', async (log, options, message) => {
  await expect(match(register, log, options)).rejects.toThrow(message);
});

it.each([
  ['2019-03-24,9 Oak Road\nnever,7 Elm Road', /None of the log's 2 incidents.*has this address \(1\); no date.*\(1\)/],
  ['never,7 Elm Road', /no date that can be read \(1\). Read date from "date"/],
])('says why nothing in %j matches, and learns nothing', async (lines, why) => {
  const log = await match(register, `date,address\n${lines}\n`, { incident_map: { date: 'date' } });
  const { learning, rows } = learn(log.stock, log, 'all', resolveSettings().parameters);

  expect(learningSchema.parse(learning)).toMatchObject({
    outcome: 'nothing_matched',
    warnings: [expect.stringMatching(why)],
  });
  expect(learnedAt(rows, 1)).toMatchObject({ factor: 1, harmful_share: 1, spread: 0 });
});
