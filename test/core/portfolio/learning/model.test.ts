import jStat from 'jstat';
import { describe, expect, it } from 'vitest';
import { sum } from '../../../../core/common/numbers.ts';
import { scorePrediction } from '../../../../core/portfolio/learning/back-test.ts';
import { learningSchema } from '../../../../core/portfolio/learning/summary.ts';
import { reasonFor } from '../../../../core/portfolio/learning/wording.ts';
import { reversedRows } from '../support.ts';
import { city, gammaFactors, learnFrom, registerOf, simulatedLog } from './support.ts';

const town = await city(2000);
const { register, buildings, published } = town;
const meanOf = (values) => sum(values.map((value, at) => value * published[at])) / sum(published);
const logSpread = (rows) => jStat.stdev(rows.map(({ factor }) => Math.log(factor)));
const SEEDS = [1, 2, 3, 4];

describe('logs with known effects', async () => {
  const runs = [];
  for (const seed of SEEDS) {
    const [own, wards] = [gammaFactors(2000, 3, seed), gammaFactors(56, 10, -seed)];
    const truth = buildings.map(
      ({ ward, year }, at) => own[at] * wards[Number(ward.slice(1))] * 2 ** ((1955 - year) / 80),
    );
    runs.push({
      truth,
      ...(await learnFrom(
        register,
        simulatedLog(town, 3000, seed, (_, at) => truth[at]),
      )),
    });
  }
  const spreadAt = (scale) =>
    jStat.mean(runs.map(({ learning }) => learning.spreads.find((each) => each.scale === scale).spread));

  it('recovers the effect of age, and finds none of height', () => {
    const effects = runs.flatMap(({ learning }) => learning.effects);
    const truthOf = ({ attribute, from, to }) => (attribute === 'year_built' ? 2 ** ((from - to) / 80) : 1);
    const covered = effects.filter(
      (effect) => effect.ratio.low < truthOf(effect) && truthOf(effect) < effect.ratio.high,
    );

    expect(effects).toHaveLength(12);
    expect(covered.length).toBeGreaterThanOrEqual(11);
    for (const effect of effects) expect(Math.abs(Math.log(effect.ratio.value / truthOf(effect)))).toBeLessThan(0.2);
  });

  it('recovers how much buildings and wards differ', () => {
    expect(spreadAt('building')).toBeCloseTo(Math.sqrt(1 / 3), 1);
    // The wards are 2 km wide, so the squares take a share of their effect.
    expect(Math.hypot(...['neighbourhood', '1 km', '4 km'].map(spreadAt))).toBeCloseTo(Math.sqrt(1 / 10), 1);
    expect(spreadAt('250 m')).toBeLessThan(0.15);
  });

  it('gives 90% intervals that hold about 90% of the true factors', () => {
    const held = runs.flatMap(({ truth, rows }) => {
      const mean = meanOf(truth);
      return rows.map(({ factor, spread }, at) => {
        const below = jStat.gamma.cdf(truth[at] / mean, spread ** -2, factor * spread ** 2);
        return Number(below > 0.05 && below < 0.95);
      });
    });

    expect(jStat.mean(held)).toBeGreaterThan(0.86);
    expect(jStat.mean(held)).toBeLessThan(0.94);
  });

  it('says that learning helped, and predicts each fifth of the later fires', () => {
    const fifths = runs.flatMap(({ learning }) => learning.back_test.learned.fifths);

    for (const { learning } of runs) expect(learningSchema.parse(learning).outcome).toBe('helped');
    expect(
      fifths.filter(({ predicted, observed }) => observed.low < predicted && predicted < observed.high).length,
    ).toBeGreaterThanOrEqual(17);
  });

  it("keeps the portfolio's fires", () => {
    for (const { rows } of runs) expect(meanOf(rows.map(({ factor }) => factor))).toBeCloseTo(1, 6);
  });
});

it('finds a hot spot from coordinates alone', async () => {
  const isHot = ({ north, east }) => Math.hypot(north - 0.3, east - 0.6) < 0.15;
  const unnamed = await registerOf(town.csv.replace(/W\d\d/g, ''));
  const { rows } = await learnFrom(
    unnamed,
    simulatedLog(town, 2000, 1, (building) => (isHot(building) ? 3 : 1)),
  );
  const [hot, cold] = [true, false].map((wanted) =>
    jStat.mean(rows.filter((_, at) => isHot(buildings[at]) === wanted).map(({ area }) => area)),
  );

  expect(hot / cold).toBeGreaterThan(2);
  expect(hot / cold).toBeLessThan(3.3);
});

it.each(SEEDS)('learns next to nothing from pure noise (seed %i)', async (seed) => {
  const { learning, rows } = await learnFrom(register, simulatedLog(town, 3000, seed));

  expect(learning.outcome).not.toBe('helped');
  expect(logSpread(rows)).toBeLessThan(0.08);
});

it('stays near the published curve on three fires', async () => {
  const { learning, rows } = await learnFrom(
    register,
    'building_id,date\nB1,2020-01-05\nB2,2021-03-01\nB3,2022-07-09\n',
  );

  expect(learning).toMatchObject({ outcome: 'too_few_to_test', applied: true });
  expect(logSpread(rows)).toBeLessThan(0.15);
});

it('does not apply a pattern that later fires reverse', async () => {
  const log = simulatedLog(town, 1500, 1, ({ east }, _, time) => (east < 0.5 === time < 0.5 ? 1.8 : 0.2));
  const { learning, rows } = await learnFrom(register, log);

  expect(learning).toMatchObject({ outcome: 'harmed', applied: false });
  expect(new Set(rows.map(({ factor }) => factor))).toEqual(new Set([1]));
});

it('does not take a district outside the log for a safe one', async () => {
  const { learning, rows } = await learnFrom(
    register,
    simulatedLog(town, 3000, 1, ({ east }) => (east < 0.5 ? 1 : 1e-9)),
  );
  const outside = rows.filter((_, at) => buildings[at].east >= 0.5);

  expect(learning.warnings).toEqual([expect.stringContaining('taken to lie outside it')]);
  expect(jStat.mean(outside.map(({ factor }) => factor))).toBeGreaterThan(0.8);
});

it.each([
  [4, 1],
  [0.5, 1],
  [0.05, 0.25],
])('a complete log with %f times the fires leaves %f times the deaths', async (times, deaths) => {
  const log = simulatedLog(town, 10 * times * sum(published), 1);
  const { learning, rows } = await learnFrom(register, log, 'all');

  expect(meanOf(rows.map(({ factor }) => factor)) / times).toBeCloseTo(1, 0);
  expect(learning.logged_ratio.low).toBeLessThan(times);
  expect(learning.logged_ratio.high).toBeGreaterThan(times);
  expect(meanOf(rows.map(({ factor, harmful_share }) => factor * harmful_share))).toBeCloseTo(
    deaths,
    deaths === 1 ? 4 : 0,
  );
});

it('counts only the years in which a building stood', async () => {
  const pair = await registerOf('id,dwellings,year_built\nold,50,1950\nnew,50,2023\nplanned,50,2030\n');
  const log =
    'id,date\nold,2020-01-01\nold,2021-01-01\nnew,2022-01-01\nold,2023-01-01\nnew,2024-01-01\nold,2024-12-31\n';
  const { rows } = await learnFrom(pair, log);

  expect(rows.map((row) => reasonFor({ ...row, kind: 1 }))).toEqual([
    '4 fires in 5 years, where 3.6 were expected',
    '1 fire in 2 years, where 1.4 were expected',
    'The log could not show its fires',
  ]);
});

it('gives the same bits for any order of the register and the log', async () => {
  const log = simulatedLog(town, 1000, 1, ({ north }) => 0.5 + north);
  const forwards = await learnFrom(register, log);
  const backwards = await learnFrom(await registerOf(reversedRows(town.csv)), reversedRows(log));

  expect(backwards.learning).toEqual(forwards.learning);
  expect(backwards.rows.toReversed()).toEqual(forwards.rows);
});

it('scores a worked example', () => {
  const later = { fires: Float64Array.of(3, 1, 0), exposure: Float64Array.of(10, 10, 20) };
  const { scores } = scorePrediction(later, Float64Array.of(4, 2, 2));

  // The curve runs through (1/4, 3/4) and (1/2, 1), and the predictions scale to 2, 1 and 1.
  expect(scores.gini.value).toBeCloseTo(2 * (3 / 32 + 7 / 32 + 1 / 2) - 1, 12);
  expect(scores.deviance).toBeCloseTo(2 * 3 * Math.log(3 / 2), 12);
  expect(scores.fifths[0]).toMatchObject({ predicted: expect.closeTo(1.6), observed: { value: expect.closeTo(2.4) } });
});
