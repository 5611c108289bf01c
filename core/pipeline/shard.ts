import { assessRow } from '../building/assess-row.ts';
import type { Engine } from '../building/engine.ts';
import type { BuildingAssessment } from '../building/result.ts';
import { InputError, ModelError } from '../common/errors.ts';
import type { RunOptions } from '../portfolio/options.ts';
import { offerFor } from '../portfolio/programme/offers.ts';
import { TopList, urgency } from '../portfolio/ranking.ts';
import { type AcceptedRow, aged, withIntakeNotes } from '../portfolio/records.ts';
import { engineFor } from '../portfolio/run-engine.ts';
import { type ShortRecord, shortRecord } from '../portfolio/short-record.ts';
import { HIGHEST_RISKS } from '../portfolio/summary.ts';
import { Totals } from '../portfolio/totals/totals.ts';
import type { RegisterRow } from '../register/register.ts';
import type { ObjectStore } from './store/object-store.ts';
import { readShardInput } from './store/shard-input.ts';
import { inRowOrder, ShardFormatter, type ShardTotals } from './store/shard-output.ts';
import { shardKey, writeStored } from './store/stored.ts';

interface ShardOutcome {
  /** Both in the register's order. */
  rows: RegisterRow[];
  records: ShortRecord[];
  assessed: number;
  rejected: number;
  filtered: number;
}

/**
 * Assesses one shard, and stores its result rows and totals. A repeat writes the same bytes.
 * A caller with no use for the rows and records saves their cost with `{ records: false }`.
 */
export async function assessShard(
  index: number,
  options: RunOptions,
  store: ObjectStore,
  wanted = { records: true },
): Promise<ShardOutcome> {
  const { count, rows } = await readShardInput(store, index);
  const shard = new ShardAssessor(count, options, wanted.records);
  for (const row of rows) shard.add(row);
  const totals: ShardTotals = {
    parts: await shard.formatter.store(store, index),
    totals: shard.totals.toJSON(),
    highest_risks: shard.highestRisks
      .items()
      .map(([row, assessment]) => shortRecord(row, assessment, options.group_by)),
  };
  // Last, because the finish takes it to mean that the other parts are there.
  await writeStored(store, shardKey(index, 'totals'), totals);
  return { rows: inRowOrder(shard.rows), records: inRowOrder(shard.records), ...shard.formatter.counts() };
}

class ShardAssessor {
  readonly formatter: ShardFormatter;
  readonly totals: Totals;
  readonly highestRisks = new TopList<[AcceptedRow, BuildingAssessment]>(HIGHEST_RISKS);
  readonly rows: RegisterRow[] = [];
  readonly records: ShortRecord[] = [];
  readonly #options: RunOptions;
  readonly #engine: Engine;
  readonly #keepRecords: boolean;

  constructor(count: number, options: RunOptions, keepRecords: boolean) {
    this.formatter = new ShardFormatter(count);
    this.totals = new Totals(options.group_by.length);
    this.#options = options;
    this.#engine = engineFor(options);
    this.#keepRecords = keepRecords;
  }

  add(row: RegisterRow): void {
    if (this.#keepRecords) this.rows.push(row);
    const unassessed = row.status === 'accepted' ? this.#assess(row) : row;
    if (unassessed === undefined) return;
    this.totals.addUnassessed(unassessed);
    this.formatter.addUnassessed(unassessed);
  }

  /** Gives the row's rejection, if the engine cannot assess it. */
  #assess(row: AcceptedRow): Exclude<RegisterRow, AcceptedRow> | undefined {
    const { elapsed_years, group_by, budget } = this.#options;
    const assessment = assessRow(
      aged(row.building, elapsed_years),
      this.#engine,
      { packages: budget !== undefined },
      row.learned,
    );
    if (assessment instanceof Error) return this.#reject(row, assessment);
    const columns = withIntakeNotes(assessment.columns, row);
    let score: number;
    try {
      const offer = budget === undefined ? undefined : offerFor(row, assessment, budget);
      score = urgency(this.formatter.addAssessed(row, columns, elapsed_years, offer), columns.verdict);
    } catch (error) {
      if (error instanceof ModelError) return this.#reject(row, error);
      throw error;
    }
    this.totals.addAssessed(row, columns, assessment);
    this.highestRisks.offer(score, row.building.id, () => [row, assessment]);
    if (this.#keepRecords) this.records.push(shortRecord(row, assessment, group_by));
    return undefined;
  }

  #reject({ row, building }: AcceptedRow, error: Error): Exclude<RegisterRow, AcceptedRow> {
    const ours = !(error instanceof InputError);
    if (ours) this.totals.portfolio('failed_in_model').add(0, 1);
    const cause = ours ? `could not be calculated: ${error.message}` : error.message;
    return { status: 'rejected', row, id: building.id, column: '', value: '', cause };
  }
}
