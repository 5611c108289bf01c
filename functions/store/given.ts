// Each shard's rows as they went into the engine, kept beside its results so that one can be assessed again.
import { gunzipSync, gzipSync } from 'node:zlib';
import { LRUCache } from 'lru-cache';
import { type AcceptedRow, aged } from '../../core/portfolio/records.ts';
import type { RegisterRow } from '../../core/register/register.ts';
import type { BuildingItem, Job } from '../../events/records.ts';
import { objectSource, readBytes, writeObject } from '../aws/objects.ts';
import { keys } from './keys.ts';

/** One person's what-ifs ask for the same row again and again. */
const remembered = new LRUCache<string, AcceptedRow>({ max: 200 });

export function writeGiven(job: Job, shard: number, rows: RegisterRow[], elapsedYears: number): Promise<void> {
  const accepted = rows
    .filter((row) => row.status === 'accepted')
    .map((row) => ({ ...row, building: aged(row.building, elapsedYears) }));
  return writeObject(keys.given(job, shard), gzipSync(JSON.stringify(accepted), { level: 1 }));
}

/** Undefined for a job of release 0.1.0, which kept none. */
export async function readGiven(job: Job, { shard, row }: BuildingItem): Promise<AcceptedRow | undefined> {
  const key = keys.given(job, shard);
  const name = `${key} ${job.ended_at} ${row}`;
  if (!remembered.has(name) && (await objectSource(key, 'the given fields'))) {
    const rows: AcceptedRow[] = JSON.parse(gunzipSync(await readBytes(key)).toString());
    remembered.set(
      name,
      rows.find((each) => each.row === row),
    );
  }
  return remembered.get(name);
}
