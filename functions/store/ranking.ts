// A job's buildings by risk, kept in S3 because a DynamoDB index would double the job's write units.
// Each worker writes its shard's records in order of risk, and the finisher writes one small entry for each rank.
import type { BuildingRecord } from '../../core/portfolio/summary.ts';
import type { Job } from '../../events/records.ts';
import { readBytes, writeObject } from '../aws/objects.ts';
import { keys } from './keys.ts';

/** Bytes `start` up to `end` of a shard's records. */
interface Span {
  shard: number;
  start: number;
  end: number;
}

/** A shard's order holds, for each record, its ERL as a double and then its start and end. All are little-endian. */
const ORDER_ENTRY_BYTES = 16;
/** The ranking holds a span for each rank, as three 32-bit numbers. */
const RANK_ENTRY_BYTES = 12;
const RANKS_A_CHUNK = 65_536;

/** Equal risks keep the register's order. */
function byRisk(first: BuildingRecord, second: BuildingRecord): number {
  return second.erl - first.erl || first.row - second.row;
}

/** Returns the records with their places, highest risk first. */
export async function writeShardRecords(
  job: Job,
  shard: number,
  records: BuildingRecord[],
): Promise<{ record: BuildingRecord; span: Span }[]> {
  const placed: { record: BuildingRecord; span: Span }[] = [];
  const order = Buffer.alloc(records.length * ORDER_ENTRY_BYTES);
  async function* lines(): AsyncIterable<Uint8Array> {
    let start = 0;
    for (const record of records.toSorted(byRisk)) {
      const line = Buffer.from(`${JSON.stringify(record)}\n`);
      const end = start + line.length;
      const offset = placed.length * ORDER_ENTRY_BYTES;
      order.writeDoubleLE(record.erl, offset);
      order.writeUInt32LE(start, offset + 8);
      order.writeUInt32LE(end, offset + 12);
      placed.push({ record, span: { shard, start, end } });
      start = end;
      yield line;
    }
  }
  await writeObject(keys.shardRecords(job, shard), lines());
  await writeObject(keys.shardOrder(job, shard), order);
  return placed;
}

export async function writeRanking(job: Job, assessed: number): Promise<void> {
  const erls = new Float64Array(assessed);
  const spans = Buffer.alloc(assessed * RANK_ENTRY_BYTES);
  let filled = 0;
  for (let shard = 0; shard < (job.shards ?? 0); shard++) {
    const order = await readBytes(keys.shardOrder(job, shard));
    for (let offset = 0; offset < order.length; offset += ORDER_ENTRY_BYTES, filled++) {
      erls[filled] = order.readDoubleLE(offset);
      spans.writeUInt32LE(shard, filled * RANK_ENTRY_BYTES);
      order.copy(spans, filled * RANK_ENTRY_BYTES + 4, offset + 8, offset + ORDER_ENTRY_BYTES);
    }
  }
  if (filled !== assessed) throw new Error(`The shards hold ${filled} buildings, and the summary counts ${assessed}`);

  const ranks = new Uint32Array(assessed).map((_, index) => index);
  ranks.sort((first, second) => erls[second] - erls[first] || first - second);
  async function* entries(): AsyncIterable<Uint8Array> {
    for (let rank = 0; rank < assessed; rank += RANKS_A_CHUNK) {
      yield Buffer.concat(
        Array.from(ranks.subarray(rank, rank + RANKS_A_CHUNK), (index) =>
          spans.subarray(index * RANK_ENTRY_BYTES, (index + 1) * RANK_ENTRY_BYTES),
        ),
      );
    }
  }
  await writeObject(keys.ranking(job), entries());
}

/** The records that a span covers. */
export async function readRecords(job: Job, { shard, start, end }: Span): Promise<BuildingRecord[]> {
  const text = (await readBytes(keys.shardRecords(job, shard), start, end)).toString();
  return text
    .trimEnd()
    .split('\n')
    .map((line) => JSON.parse(line));
}

/** The records from rank `first` (counted from 0) up to `end`. */
export async function readRanks(job: Job, first: number, end: number): Promise<BuildingRecord[]> {
  const entries = await readBytes(keys.ranking(job), first * RANK_ENTRY_BYTES, end * RANK_ENTRY_BYTES);
  // A shard's records in a run of ranks lie side by side, so each shard takes one read.
  const spans = new Map<number, Span>();
  for (let offset = 0; offset < entries.length; offset += RANK_ENTRY_BYTES) {
    const shard = entries.readUInt32LE(offset);
    const start = spans.get(shard)?.start ?? entries.readUInt32LE(offset + 4);
    spans.set(shard, { shard, start, end: entries.readUInt32LE(offset + 8) });
  }
  const records = await Promise.all([...spans.values()].map((span) => readRecords(job, span)));
  return records.flat().sort(byRisk);
}
