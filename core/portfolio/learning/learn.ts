// Learning from a log that has been matched: back-test, fit, and set the level.

import { sum } from '../../common/numbers.ts';
import { roundedCopy } from '../../common/rounding.ts';
import { counted, percent } from '../../common/wording.ts';
import { poissonInterval } from '../../methods/uncertainty/poisson.ts';
import type { ParameterValues } from '../../parameters/all.ts';

import { compareModels } from './back-test.ts';
import { History } from './history.ts';
import { LEARNED_SLOTS } from './learned-rows.ts';
import { isoDate } from './log/dates.ts';

import type { Period } from './log/period.ts';
import { describeMatching, isCounted, type MatchedLog } from './matching/fates.ts';

import type { Contrast } from './model/attribute-effects.ts';
import { ATTRIBUTES, valueAt } from './model/attributes.ts';
import { type Fit, fitCounts } from './model/fit.ts';
import type { Stock } from './stock.ts';
import { type BackTest, type Learning, normalEstimate } from './summary.ts';

const EARLIER_SHARE = 2 / 3;

function backTest(history: History, { start, end }: Period, parameters: ParameterValues): BackTest | undefined {
  const split = history.dayAfter(EARLIER_SHARE);
  const [earlier, later] = [history.observed({ start, end: split }), history.observed({ start: split, end })];
  if (Math.min(sum(earlier.fires), sum(later.fires)) < parameters.back_test_least_fires) return undefined;
  const { factor } = fitCounts(earlier, history.bins, history.groupings, parameters);
  const exposure = later.years.map((years, at) => years * history.dwellings[at]);
  const comparison = compareModels({ fires: later.fires, exposure }, later.published, factor);
  return { split: isoDate(split), earlier_fires: sum(earlier.fires), ...comparison };
}

function outcomeOf(test: BackTest | undefined): Learning['outcome'] {
  if (!test) return 'too_few_to_test';
  if (test.deviance_gain.high < 0) return 'harmed';
  return test.deviance_gain.low > 0 ? 'helped' : 'no_clear_difference';
}

/**
 * A complete log sets how many fires there are. It does not say how many did harm, and services differ mostly in the
 * harmless ones that they record. So the deaths in each fire move the other way, as far as every fire being a serious one.
 */
function levelOf(fires: number, published: number, cover: Learning['cover'], parameters: ParameterValues) {
  if (cover !== 'all') return { level: 1, harmful_share: 1, variance: 0 };
  const shape = parameters.level_spread ** -2;
  const level = (shape + fires) / (shape + published);
  return { level, harmful_share: 1 / Math.max(level, parameters.serious_fire_share), variance: 1 / (shape + fires) };
}

function effectOf({ attribute, lowBin, highBin, log, deviation }: Contrast): Learning['effects'][number] {
  const { value, low, high } = normalEstimate(log, deviation);
  const [from, to] = [lowBin, highBin].map((bin) => valueAt(ATTRIBUTES[attribute], bin));
  const ratio = { value: Math.exp(value), low: Math.exp(low), high: Math.exp(high) };
  return { attribute: ATTRIBUTES[attribute].name, from, to, ratio };
}

function cautions(silent: number, level: number, { serious_fire_share }: ParameterValues): string[] {
  const outside = `The log has next to no fires in areas that hold ${counted(silent, 'building')}. They were taken to lie outside it, and not to be safer.`;
  const tooFew = `The log has only ${percent(level)} of the published fires. If it holds only the serious ones, or many were not matched, leave out --incidents-cover all.`;
  return [...(silent > 0 ? [outside] : []), ...(level < 2 * serious_fire_share ? [tooFew] : [])];
}

interface Lessons {
  learning: Learning;
  /** LEARNED_SLOTS for each building, in the stock's order. */
  rows: Float32Array;
}

function nothingLearned({ size }: Stock, log: MatchedLog, cover: Learning['cover']): Lessons {
  const neutral = [1, 1, 0, 0, 0, 0, 1, 1];
  return {
    learning: {
      ...describeMatching(log),
      cover,
      outcome: 'nothing_matched',
      applied: false,
      level: 1,
      harmful_share: 1,
      effects: [],
      spreads: [],
    },
    rows: new Float32Array(LEARNED_SLOTS.length * size).map((_, at) => neutral[at % neutral.length]),
  };
}

export function learn(stock: Stock, log: MatchedLog, cover: Learning['cover'], parameters: ParameterValues): Lessons {
  if (!log.fates.some(isCounted)) return nothingLearned(stock, log, cover);
  const history = new History(stock, log, parameters);
  const back_test = backTest(history, log.period, parameters);
  const outcome = outcomeOf(back_test);
  const observed = history.observed(log.period);
  const fit: Fit | undefined =
    outcome === 'harmed' ? undefined : fitCounts(observed, history.bins, history.groupings, parameters);
  const [fires, published] = [sum(observed.fires), sum(observed.published)];
  const { level, harmful_share, variance } = levelOf(fires, published, cover, parameters);

  // Each factor is scaled so that it leaves the portfolio's fires as they were.
  const [pattern, kind, area] = [fit?.factor, fit?.kind, fit?.area].map((factors) => {
    if (!factors) return () => 1;
    const mean = sum(factors.map((factor, at) => factor * history.published[at])) / sum(history.published);
    return (at: number) => factors[at] / mean;
  });
  const rows = new Float32Array(LEARNED_SLOTS.length * stock.size);
  for (let at = 0; at < stock.size; at++) {
    const spread = Math.sqrt(variance + (fit?.variance[at] ?? 0));
    const record = [observed.fires[at], observed.years[at], (observed.published[at] * fires) / published];
    rows.set(
      [level * pattern(at), harmful_share, spread, ...record, kind(at), area(at)],
      LEARNED_SLOTS.length * history.order[at],
    );
  }

  const [low, high] = poissonInterval(fires, 0.95).map((count) => count / published);
  const learning = {
    ...describeMatching(log),
    warnings: [...log.warnings, ...cautions(history.silent, level, parameters)],
    cover,
    outcome,
    applied: fit !== undefined,
    logged_ratio: { value: fires / published, low, high },
    level,
    harmful_share,
    effects: fit?.contrasts.map(effectOf) ?? [],
    spreads: fit?.spreads ?? [],
    back_test,
  };
  return { learning: roundedCopy(learning), rows };
}
