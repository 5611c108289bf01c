import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { sum } from '../../../core/common/numbers.ts';
import { randomStream } from '../../../core/methods/uncertainty/random.ts';
import { chooseProgramme } from '../../../core/portfolio/programme/choice.ts';
import { concaveSteps, undominated } from '../../../core/portfolio/programme/knapsack.ts';
import { COSTS, reversedRows, runPortfolio, town } from './support.ts';

const offersOf = (lists) =>
  lists.map((list, index) => ({
    row: index,
    id: `row ${index}`,
    name: '',
    choices: undominated(list.map(([cost, averted]) => ({ cost, averted, measureBits: 1 }))),
  }));

async function choose(offers, budget, batch = offers.length) {
  const choiceFor = await chooseProgramme(async function* () {
    for (let first = 0; first < offers.length; first += batch) yield offers.slice(first, first + batch);
  }, budget);
  const chosen = offers.map(choiceFor);
  return { chosen, cost: sum(chosen.map(({ cost }) => cost)), averted: sum(chosen.map(({ averted }) => averted)) };
}

function bruteForce([first, ...others], budget) {
  if (first === undefined) return 0;
  const affordable = first.choices.filter(({ cost }) => cost <= budget);
  return Math.max(
    bruteForce(others, budget),
    ...affordable.map(({ cost, averted }) => averted + bruteForce(others, budget - cost)),
  );
}

/** What could be averted if any fraction of a step could be bought. */
function upperBound(offers, budget) {
  const steps = offers.flatMap(({ choices }) => concaveSteps(choices.filter(({ cost }) => cost <= budget)));
  let [left, averted] = [budget, 0];
  for (const step of steps.sort((first, second) => second.averted / second.cost - first.averted / first.cost)) {
    averted += step.averted * Math.min(1, left / step.cost);
    left = Math.max(0, left - step.cost);
  }
  return averted;
}

describe('choosing a programme', () => {
  test('matches brute force on small cases', async () => {
    const option = fc.tuple(fc.integer({ min: 1, max: 60 }), fc.integer({ min: 1, max: 40 }));
    const lists = fc.array(fc.array(option, { minLength: 1, maxLength: 4 }), { maxLength: 7 });
    await fc.assert(
      fc.asyncProperty(lists, fc.integer({ min: 1, max: 200 }), async (all, budget) => {
        const { cost, averted } = await choose(offersOf(all), budget);
        expect(cost).toBeLessThanOrEqual(budget);
        expect(averted).toBe(bruteForce(offersOf(all), budget));
      }),
      { numRuns: 500 },
    );
  });

  test('passes over the best value when it would waste a small budget', async () => {
    expect((await choose(offersOf([[[1, 2]], [[100, 150]]]), 100)).averted).toBe(150);
  });

  test.each([3e3, 1e5, 1e7, 3e8, 1e12])('comes close to the upper bound among 12,000 rows with %d', async (budget) => {
    const random = randomStream('offers', 1);
    const option = (size) => [Math.round(size * (1 + 20 * random())), 1e-9 * size * random()];
    const sizes = Array.from({ length: 12_000 }, () => 100 * 200 ** random());
    const offers = offersOf(sizes.map((size) => [option(size), option(size), option(size)]));

    const { chosen, cost, averted } = await choose(offers, budget);

    // Steps that the first batches show to be beyond the budget are passed over in the later ones.
    expect((await choose(offers, budget, 1000)).chosen).toEqual(chosen);
    expect(cost).toBeLessThanOrEqual(budget);
    expect(averted / upperBound(offers, budget)).toBeGreaterThan(budget < 1e4 ? 0.95 : 0.999);
  });

  test('spends the budget among identical rows, and picks the same ones in any order', async () => {
    const offers = offersOf(new Array(20_000).fill([[10, 1e-6]]));

    const forwards = await choose(offers, 123_456);

    expect(forwards.cost).toBe(123_450);
    expect((await choose(offers.toReversed(), 123_456)).chosen.toReversed()).toEqual(forwards.chosen);
  });

  test('spends what a huge step at the margin leaves over', async () => {
    const offers = offersOf([[[1000, 2000]], [[20_000, 30_000]], ...new Array(30_000).fill([[1, 1]])]);
    expect((await choose(offers, 20_500)).averted).toBeGreaterThanOrEqual(21_500);
    expect((await choose(offers, 19_000)).averted).toBe(20_000);
  });
});

describe('a portfolio with a budget', () => {
  const register = town(60);
  const options = { settings: { costs: COSTS }, budget: 400_000 };

  test('gets a programme whose file, totals and curve agree, in any order and sharding', async () => {
    const { summary, table } = await runPortfolio(register, options);
    const { programme } = summary;
    const rows = table('programme.csv');

    expect(programme.spend).toBeLessThanOrEqual(400_000);
    expect(programme.spend).toBeGreaterThan(390_000);
    expect(rows).toHaveLength(programme.buildings);
    expect(sum(rows.map(({ cost }) => Number(cost)))).toBeCloseTo(programme.spend, 2);
    expect(sum(rows.map((row) => Number(row.deaths_averted_per_year))) / programme.deaths_averted_per_year).toBeCloseTo(
      1,
      5,
    );
    expect(programme.deaths_averted_per_year).toBeLessThan(summary.deaths_per_year);
    expect(programme.curve[0]).toEqual({ spend: 0, deaths_averted_per_year: 0 });
    expect(programme.curve.at(-1).spend).toBe(programme.spend);
    const other = await runPortfolio(reversedRows(register), { ...options, shard_size: 7 });
    expect(other.summary.programme).toEqual(programme);
  });

  describe('where only some weaknesses are known', () => {
    const blocks = (detection: string[]) =>
      ['id,storeys,dwellings,detection', ...detection.map((answer, index) => `B${index},4,24,${answer}`)].join('\n');
    const costs = { currency: 'GBP', measures: { detection: { per_dwelling: 100 } } };
    const run = (detection: string[], budget: number) =>
      runPortfolio(blocks(detection), { settings: { costs }, budget });

    test.each([
      [2399, 0],
      [4799, 1],
      [1e6, 2],
    ])('%d buys %d of them, at full price', async (budget, count) => {
      const { summary, table } = await run(['no', '', 'yes', 'no', ''], budget);
      expect(table('programme.csv').map(({ id, cost }) => [id, cost])).toEqual(
        Array.from({ length: count }, () => [expect.stringMatching(/B[03]/), '2400']),
      );
      expect(summary.programme.spend).toBe(2400 * count);
    });

    test('says what the surveys are likely to add: the works, times the chance of needing them', async () => {
      const { summary, options } = await run(['no', '', 'yes', ''], 1e6);
      const missing = 1 - options.settings.parameters.detection_share;
      const { after_surveys, deaths_averted_per_year } = summary.programme;
      expect(after_surveys.cost).toBeCloseTo(2 * missing * 2400, 1);
      expect(after_surveys.deaths_averted_per_year / deaths_averted_per_year).toBeCloseTo(2 * missing, 3);
      expect((await run(['no', 'yes'], 1e6)).summary.programme.after_surveys.cost).toBe(0);
    });
  });

  test('gets an empty programme when nothing is affordable', async () => {
    const { summary, table } = await runPortfolio(town(3), { ...options, budget: 1 });
    expect(summary.programme).toMatchObject({ spend: 0, buildings: 0, deaths_averted_per_year: 0 });
    expect(table('programme.csv')).toEqual([]);
  });

  test('is refused without costs', async () => {
    await expect(runPortfolio(register, { budget: 1000 })).rejects.toThrow(/budget needs.*costs\.measures/);
  });
});
