import { Buffer } from 'node:buffer';
import { learn } from '../portfolio/learning/learn.ts';
import { LEARNED_SLOTS } from '../portfolio/learning/learned-rows.ts';
import { openMatcher } from '../portfolio/learning/matcher.ts';
import { incidentsCsv } from '../portfolio/learning/matching/fates.ts';
import type { IncidentOptions } from '../portfolio/learning/options.ts';
import type { Learning } from '../portfolio/learning/summary.ts';
import type { RegisterLayout, RegisterRow } from '../register/register.ts';
import type { Settings } from '../settings/settings.ts';
import type { ByteSource } from '../tables/source.ts';
import type { ObjectStore } from './store/object-store.ts';
import { readStored, shardKey, writeStored } from './store/stored.ts';

export const INCIDENTS_KEY = 'incidents';

/** Sees the rows as they are split, and then stores beside each shard what its rows have learned. */
export interface Learner {
  add(row: RegisterRow, shard: number): void;
  finish(layout: RegisterLayout, store: ObjectStore): Promise<Learning>;
}

export async function openLearner(source: ByteSource, options: IncidentOptions, settings: Settings): Promise<Learner> {
  const matcher = await openMatcher(source, options, settings);
  const accepted: number[] = [];
  return {
    add(row, shard) {
      matcher.add(row);
      accepted[shard] = (accepted[shard] ?? 0) + Number(row.status === 'accepted');
    },
    async finish(layout, store) {
      const { stock, log } = await matcher.match(layout);
      await store.write(INCIDENTS_KEY, incidentsCsv(log, stock.ids));
      const { learning, rows } = learn(stock, log, options.cover, settings.parameters);
      const rowBytes = LEARNED_SLOTS.length * rows.BYTES_PER_ELEMENT;
      let first = 0;
      for (const [index, count] of accepted.entries()) {
        await writeStored(
          store,
          shardKey(index, 'learned'),
          {},
          Buffer.from(rows.buffer, first * rowBytes, count * rowBytes),
        );
        first += count;
      }
      return learning;
    },
  };
}

export async function readLearned(store: ObjectStore, index: number): Promise<Float32Array> {
  const { body } = await readStored(store, shardKey(index, 'learned'));
  // Copied, as the numbers must start on a multiple of their size.
  return new Float32Array(new Uint8Array(body).buffer);
}
