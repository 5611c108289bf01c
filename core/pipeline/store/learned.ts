// What a shard's accepted rows have learned from a log of incidents, as numbers in the rows' order.
import { Buffer } from 'node:buffer';
import { LEARNED_SLOTS, learnedAt } from '../../portfolio/learning/learned-rows.ts';
import { reasonFor } from '../../portfolio/learning/wording.ts';
import type { AcceptedRow } from '../../portfolio/records.ts';
import type { ObjectStore } from './object-store.ts';
import { readStored, shardKey, writeStored } from './stored.ts';

/** incidents.csv, as it goes into the bundle. */
export const INCIDENTS_KEY = 'incidents';

/** `accepted` has each shard's count of accepted rows. */
export async function storeLearned(store: ObjectStore, values: Float32Array, accepted: number[]): Promise<void> {
  const rowBytes = LEARNED_SLOTS.length * values.BYTES_PER_ELEMENT;
  let first = 0;
  for (const [index, count] of accepted.entries()) {
    await writeStored(
      store,
      shardKey(index, 'learned'),
      {},
      Buffer.from(values.buffer, first * rowBytes, count * rowBytes),
    );
    first += count;
  }
}

/** By a row's position among its shard's accepted rows. */
export type LearnedOf = (position: number) => AcceptedRow['learned'];

export async function readLearned(store: ObjectStore, index: number): Promise<LearnedOf> {
  const { body } = await readStored(store, shardKey(index, 'learned'));
  // Copied, as the numbers must start on a multiple of their size.
  const values = new Float32Array(new Uint8Array(body).buffer);
  return (position) => {
    const numbers = learnedAt(values, position);
    const { factor, harmful_share, spread } = numbers;
    return { factor, harmful_share, spread, reason: reasonFor(numbers) };
  };
}
