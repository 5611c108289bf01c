import { hasMeasuredGeometry } from '../building/geometry.ts';
import { sha256Of } from '../common/bytes.ts';
import { InputError } from '../common/errors.ts';
import type { RunOptions } from '../portfolio/options.ts';
import type { InputRecord, Plan, ShardInfo } from '../portfolio/plan.ts';
import { engineFor } from '../portfolio/run-engine.ts';
import { Totals } from '../portfolio/totals/totals.ts';
import { openRegister } from '../register/open.ts';
import type { OtherInputs, RegisterRow } from '../register/register.ts';
import type { ByteSource } from '../tables/source.ts';
import { openLearner } from './learn.ts';
import type { ObjectStore } from './store/object-store.ts';
import { ShardInput } from './store/shard-input.ts';
import { readStored, writeStored } from './store/stored.ts';

const PLAN_KEY = 'plan';
const SHARD_ROWS = 10_000;
const SHARD_CHARACTERS = 16e6;
const PLAIN_ROW_MS = 0.1;
const MEASURED_ROW_MS = 50;
const FIRST_SHARD_MS = 2000;
const SHARD_GROWTH_MS = 1000;
const LONGEST_SHARD_MS = 30_000;

/** The rows gathered for the next shard. */
class OpenShard {
  readonly info: ShardInfo;
  readonly #rows = new ShardInput();
  #workMs = 0;

  constructor(index: number) {
    this.info = { index, rows: 0, first_row: 0, last_row: 0 };
  }

  add(row: RegisterRow): void {
    this.#rows.add(row);
    this.#workMs += row.status === 'accepted' && hasMeasuredGeometry(row.building) ? MEASURED_ROW_MS : PLAIN_ROW_MS;
    if (this.info.rows === 0) this.info.first_row = row.row;
    this.info.last_row = row.row;
    this.info.rows++;
  }

  isFull(mostRows: number): boolean {
    // Early shards hold less work, so that a short register of measured buildings still uses every worker.
    const mostWorkMs = Math.min(LONGEST_SHARD_MS, FIRST_SHARD_MS + SHARD_GROWTH_MS * this.info.index);
    return this.info.rows >= mostRows || this.#workMs >= mostWorkMs || this.#rows.characters >= SHARD_CHARACTERS;
  }

  write(store: ObjectStore): Promise<void> {
    return this.#rows.write(store, this.info);
  }
}

async function recordOf(source: ByteSource): Promise<InputRecord> {
  return { name: source.name, bytes: source.size, sha256: await sha256Of(source.read()) };
}

/**
 * Streams a register into shards, and stores them with their plan. A repeat writes the same bytes.
 * `onShard` hears of each shard once it is stored, so that work can start before the file ends. With a log
 * of incidents that waits for the last row, as each building learns from all the others.
 */
export async function splitRegister(
  source: ByteSource,
  options: RunOptions,
  store: ObjectStore,
  onShard?: (shard: ShardInfo) => void | Promise<void>,
  others: OtherInputs = {},
): Promise<Plan> {
  // Bad settings are reported once, before any shard exists.
  engineFor(options);
  const learner = await openLearner(others.incidents, options);
  const register = await openRegister(source, options, options.settings, others);
  const mostRows = Math.min(SHARD_ROWS, options.shard_size ?? SHARD_ROWS);
  const shards: ShardInfo[] = [];
  const unassessed = new Totals(0);
  let anyAccepted = false;
  let shard = new OpenShard(0);
  const closeShard = async (): Promise<void> => {
    if (learner) shard.info.learned = true;
    await shard.write(store);
    shards.push(shard.info);
    if (!learner) await onShard?.(shard.info);
    shard = new OpenShard(shards.length);
  };

  for await (const batch of register.rows) {
    for (const row of batch) {
      if (row.status === 'accepted') anyAccepted = true;
      else if (!anyAccepted) unassessed.addUnassessed(row);
      shard.add(row);
      learner?.add(row, shards.length);
      if (shard.isFull(mostRows)) await closeShard();
    }
  }
  if (!anyAccepted) throw new InputError(`${source.name} has no usable row: ${unassessed.describeUnassessed()}`);
  if (shard.info.rows > 0) await closeShard();

  const learning = await learner?.finish(register.layout, store);
  if (learner) for (const info of shards) await onShard?.(info);

  const plan: Plan = {
    shards,
    rows: shards.reduce((total, { rows }) => total + rows, 0),
    layout: register.layout,
    input: await recordOf(source),
    ...(others.joins?.length && { joined: await Promise.all(others.joins.map(recordOf)) }),
    ...(others.incidents && { incidents: await recordOf(others.incidents), learning }),
  };
  await writeStored(store, PLAN_KEY, plan);
  return plan;
}

export async function readPlan(store: ObjectStore): Promise<Plan> {
  return (await readStored<Plan>(store, PLAN_KEY)).header;
}
