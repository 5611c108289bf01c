import { InputError } from '../common/errors.ts';
import { learn } from '../portfolio/learning/learn.ts';

import { type Matcher, openMatcher } from '../portfolio/learning/matcher.ts';
import { incidentsCsv } from '../portfolio/learning/matching/fates.ts';
import { incidentOptions } from '../portfolio/learning/options.ts';
import type { Learning } from '../portfolio/learning/summary.ts';

import type { RunOptions } from '../portfolio/options.ts';
import { checkRegister, type RegisterCheck } from '../register/check.ts';
import type { OtherInputs, RegisterLayout, RegisterRow } from '../register/register.ts';
import type { ByteSource } from '../tables/source.ts';
import { INCIDENTS_KEY, storeLearned } from './store/learned.ts';
import type { ObjectStore } from './store/object-store.ts';

export type InputsCheck = RegisterCheck & { learning?: Learning };

/** Sees the rows as they are split, and then stores beside each shard what its rows have learned. */
export interface Learner {
  add(row: RegisterRow, shard: number): void;
  finish(layout: RegisterLayout, store: ObjectStore): Promise<Learning>;
}

/** Nothing where there is no log. Options for one are then refused, since the results would silently lack it. */
async function matcherFor(source: ByteSource | undefined, options: RunOptions): Promise<Matcher | undefined> {
  if (source) return openMatcher(source, options);
  const given = incidentOptions.keyof().options.find((name) => options[name] !== undefined);
  if (given) throw new InputError(`--${given.replace('_', '-')} needs a log: give --incidents FILE`);
  return undefined;
}

/** How a register would be read, and what its log would teach, without assessing it. */
export async function checkInputs(source: ByteSource, options: RunOptions, others: OtherInputs): Promise<InputsCheck> {
  const { settings, incidents_cover = 'some' } = options;
  const matcher = await matcherFor(others.incidents, options);
  const check = await checkRegister(source, options, settings, others, matcher?.add);
  if (!matcher || check.accepted === 0) return check;
  const { stock, log } = await matcher.match(check);
  return { ...check, learning: learn(stock, log, incidents_cover, settings.parameters).learning };
}

export async function openLearner(source: ByteSource | undefined, options: RunOptions): Promise<Learner | undefined> {
  const { settings, incidents_cover = 'some' } = options;
  const matcher = await matcherFor(source, options);
  if (!matcher) return undefined;
  const accepted: number[] = [];
  return {
    add(row, shard) {
      matcher.add(row);
      accepted[shard] = (accepted[shard] ?? 0) + Number(row.status === 'accepted');
    },
    async finish(layout, store) {
      const { stock, log } = await matcher.match(layout);
      await store.write(INCIDENTS_KEY, incidentsCsv(log, stock.ids));
      const { learning, rows } = learn(stock, log, incidents_cover, settings.parameters);
      await storeLearned(store, rows, accepted);
      return learning;
    },
  };
}
