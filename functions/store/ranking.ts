// A job's buildings by risk, kept in S3 because a DynamoDB index would double the job's write units.
// Each worker writes its shard's records in order of risk, and the finisher writes one small entry for each rank.
import { openRecord, type ShortRecord } from '../../core/portfolio/short-record.ts';
import type { BuildingRecord } from '../../core/portfolio/summary.ts';
import { SERVICE_LIMITS } from '../../events/limits.ts';
import type { Job } from '../../events/records.ts';
import { readBytes, readJson, readLines, writeObject } from '../aws/objects.ts';
import { buildColumns, type Columns, type IndexEntry, indexEntry } from './index-columns.ts';
import { writeIndex } from './index-object.ts';
import { keys } from './keys.ts';

/** Bytes `start` up to `end` of a shard's records. */
interface Span {
  shard: number;
  start: number;
  end: number;
}

/** What a worker leaves for the finisher, in the order of its records. A job too large to index has no entries. */
interface ShardOrder {
  erls: number[];
  ends: number[];
  entries: IndexEntry[];
}

/** The ranking holds a span for each rank, as three little-endian 32-bit numbers. */
const RANK_ENTRY_BYTES = 12;
const RANKS_A_CHUNK = 65_536;
const READS_AT_ONCE = 8;
/** Reading this much that is not wanted takes less time than another request. */
const BRIDGED_BYTES = 256 * 2 ** 10;

/** Equal risks keep the register's order. */
function byRisk(first: ShortRecord, second: ShortRecord): number {
  return second.erl - first.erl || first.row - second.row;
}

function fitsIndex({ rows = 0 }: Job): boolean {
  return rows <= SERVICE_LIMITS.indexed_rows;
}

/** Returns the records with their places, highest risk first. */
export async function writeShardRecords(
  job: Job,
  shard: number,
  records: ShortRecord[],
): Promise<{ record: ShortRecord; span: Span }[]> {
  const ranked = records.toSorted(byRisk);
  const ends: number[] = [];
  async function* lines(): AsyncIterable<Uint8Array> {
    for (const record of ranked) {
      const line = Buffer.from(`${JSON.stringify(record)}\n`);
      ends.push((ends.at(-1) ?? 0) + line.length);
      yield line;
    }
  }
  await writeObject(keys.shardRecords(job, shard), lines());
  const entries = fitsIndex(job) ? ranked.map(indexEntry) : [];
  const order: ShardOrder = { erls: ranked.map(({ erl }) => erl), ends, entries };
  await writeObject(keys.shardOrder(job, shard), JSON.stringify(order));
  return ranked.map((record, place) => ({ record, span: { shard, start: ends[place - 1] ?? 0, end: ends[place] } }));
}

async function* shardOrders(job: Job): AsyncIterable<[number, ShardOrder]> {
  const shards = [...Array(job.shards).keys()];
  while (shards.length > 0) {
    const read = async (shard: number): Promise<[number, ShardOrder]> => [
      shard,
      (await readJson(keys.shardOrder(job, shard))) as ShardOrder,
    ];
    yield* await Promise.all(shards.splice(0, READS_AT_ONCE).map(read));
  }
}

/** Writes the index too, unless the job is too large for one, and says whether it did. */
export async function writeRanking(job: Job, assessed: number): Promise<{ indexed: boolean }> {
  const erls = new Float64Array(assessed);
  const spans = new Uint32Array(3 * assessed);
  const entries: IndexEntry[] = [];
  let filled = 0;
  for await (const [shard, order] of shardOrders(job)) {
    erls.set(order.erls, filled);
    for (const [place, end] of order.ends.entries()) spans.set([shard, order.ends[place - 1] ?? 0, end], 3 * filled++);
    entries.push(...order.entries);
  }
  if (filled !== assessed) throw new Error(`The shards hold ${filled} buildings, and the summary counts ${assessed}`);

  const places = new Uint32Array(assessed).map((_, place) => place);
  places.sort((first, second) => erls[second] - erls[first] || first - second);
  async function* chunks(): AsyncIterable<Uint8Array> {
    for (let rank = 0; rank < assessed; rank += RANKS_A_CHUNK) {
      const chunk = places.subarray(rank, rank + RANKS_A_CHUNK);
      const words = new Uint32Array(3 * chunk.length).map(
        (_, word) => spans[3 * chunk[Math.floor(word / 3)] + (word % 3)],
      );
      yield Buffer.from(words.buffer);
    }
  }
  await writeObject(keys.ranking(job), chunks());
  if (fitsIndex(job)) await writeIndex(job, buildColumns(Array.from(places, (place) => entries[place])));
  return { indexed: fitsIndex(job) };
}

/** The columns of a job from before there were indexes. */
export async function columnsFromRecords(job: Job): Promise<Columns> {
  const entries: IndexEntry[] = [];
  for (let shard = 0; shard < (job.shards ?? 0); shard++) {
    for await (const line of readLines(keys.shardRecords(job, shard))) entries.push(indexEntry(JSON.parse(line)));
  }
  // The sort is stable, so equal risks stay in the register's order.
  return buildColumns(entries.sort((first, second) => second.erl - first.erl));
}

/** The bytes of each span. Those that lie close together in one object are read together. */
async function readSpans(spans: Span[], keyOf: (shard: number) => string): Promise<Buffer[]> {
  const reads: (Span & { covered: Span[] })[] = [];
  for (const span of spans.toSorted((one, other) => one.shard - other.shard || one.start - other.start)) {
    const last = reads.at(-1);
    if (last?.shard === span.shard && span.start - last.end <= BRIDGED_BYTES) {
      last.end = span.end;
      last.covered.push(span);
    } else reads.push({ ...span, covered: [span] });
  }
  const found = new Map<Span, Buffer>();
  await Promise.all(
    reads.map(async ({ shard, start, end, covered }) => {
      const bytes = await readBytes(keyOf(shard), start, end);
      for (const span of covered) found.set(span, bytes.subarray(span.start - start, span.end - start));
    }),
  );
  return spans.map((span) => found.get(span) as Buffer);
}

export async function readRecords(job: Job, spans: Span[]): Promise<BuildingRecord[]> {
  const lines = await readSpans(spans, (shard) => keys.shardRecords(job, shard));
  return lines.map((line) => openRecord(JSON.parse(line.toString())));
}

/** The records with these ranks, which are counted from 0. */
export async function readRanks(job: Job, ranks: number[]): Promise<BuildingRecord[]> {
  const entries = await readSpans(
    ranks.map((rank) => ({ shard: 0, start: rank * RANK_ENTRY_BYTES, end: (rank + 1) * RANK_ENTRY_BYTES })),
    () => keys.ranking(job),
  );
  return readRecords(
    job,
    entries.map((entry) => ({
      shard: entry.readUInt32LE(0),
      start: entry.readUInt32LE(4),
      end: entry.readUInt32LE(8),
    })),
  );
}
