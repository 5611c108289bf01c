import { Buffer } from 'node:buffer';
import { learn, matchLog } from '../portfolio/learning/learn.ts';
import { LEARNED_SLOTS } from '../portfolio/learning/learned-rows.ts';
import { incidentsCsv } from '../portfolio/learning/matching/fates.ts';
import type { IncidentOptions } from '../portfolio/learning/options.ts';
import { gatherStock } from '../portfolio/learning/stock.ts';
import type { Learning } from '../portfolio/learning/summary.ts';
import type { Plan } from '../portfolio/plan.ts';
import type { RegisterRow } from '../register/register.ts';
import type { Settings } from '../settings/settings.ts';
import type { ByteSource } from '../tables/source.ts';
import type { ObjectStore } from './store/object-store.ts';
import { readShardParts, readStored, shardKey, writeStored } from './store/stored.ts';

export const INCIDENTS_KEY = 'incidents';

/** Reads the stored shards once, and stores beside each what its rows have learned. A repeat writes the same bytes. */
export async function learnFromIncidents(
  source: ByteSource,
  plan: Plan,
  { incidents, settings }: { incidents: IncidentOptions; settings: Settings },
  store: ObjectStore,
): Promise<Learning> {
  const accepted: number[] = [];
  async function* storedRows(): AsyncIterable<RegisterRow[]> {
    for await (const { body } of readShardParts(store, [...plan.shards.keys()], 'input')) {
      const rows: RegisterRow[] = JSON.parse(body.toString());
      accepted.push(rows.filter(({ status }) => status === 'accepted').length);
      yield rows;
    }
  }
  const stock = await gatherStock(storedRows(), settings);
  const log = await matchLog(source, incidents, stock, plan.layout.mapping.id, settings.parameters);
  await store.write(INCIDENTS_KEY, incidentsCsv(log, stock.ids));
  const { learning, rows } = learn(stock, log, incidents.cover, settings.parameters);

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
}

export async function readLearned(store: ObjectStore, index: number): Promise<Float32Array> {
  const { body } = await readStored(store, shardKey(index, 'learned'));
  // Copied, as the numbers must start on a multiple of their size.
  return new Float32Array(new Uint8Array(body).buffer);
}
