import { assessBuildings } from '../building/batch.ts';
import type { BuildingAssessment } from '../building/result.ts';
import { InputError, ModelError } from '../common/errors.ts';
import type { RunOptions } from '../portfolio/options.ts';
import { offerFor } from '../portfolio/programme/offers.ts';
import { TopList, urgency } from '../portfolio/ranking.ts';
import { type AcceptedRow, aged, buildRecord, withIntakeNotes } from '../portfolio/records.ts';
import { engineFor } from '../portfolio/run-engine.ts';
import { type BuildingRecord, HIGHEST_RISKS } from '../portfolio/summary.ts';
import { Totals } from '../portfolio/totals/totals.ts';
import type { RegisterRow } from '../register/register.ts';
import type { ObjectStore } from './store/object-store.ts';
import { type AssessedRow, type SettledRow, ShardFormatter, type ShardTotals } from './store/shard-output.ts';
import { readStored, shardKey, writeStored } from './store/stored.ts';

interface ShardOutcome {
  /** In the register's order. */
  records: BuildingRecord[];
  assessed: number;
  rejected: number;
  filtered: number;
}

/**
 * Assesses one shard, and stores its result rows and totals. A repeat writes the same bytes.
 * A caller with no use for the records saves their cost with `{ records: false }`.
 */
export async function assessShard(
  index: number,
  options: RunOptions,
  store: ObjectStore,
  wanted = { records: true },
): Promise<ShardOutcome> {
  const { body } = await readStored(store, shardKey(index, 'input'));
  const rows: RegisterRow[] = JSON.parse(body.toString());
  const shard = new ShardAssessor(options, wanted.records);
  const settled = shard.assess(rows);
  const totals: ShardTotals = {
    parts: await shard.formatter.store(store, index, settled),
    totals: shard.totals.toJSON(),
    highest_risks: shard.highestRisks.items(),
  };
  // Last, because the finish takes it to mean that the other parts are there.
  await writeStored(store, shardKey(index, 'totals'), totals);
  const count = (status: SettledRow['status']): number => settled.filter((row) => row.status === status).length;
  return {
    records: shard.records.sort((first, second) => first.row - second.row),
    assessed: count('assessed'),
    rejected: count('rejected'),
    filtered: count('filtered'),
  };
}

class ShardAssessor {
  readonly formatter = new ShardFormatter();
  readonly totals: Totals;
  readonly highestRisks = new TopList<BuildingRecord>(HIGHEST_RISKS);
  readonly records: BuildingRecord[] = [];
  readonly #options: RunOptions;
  readonly #keepRecords: boolean;

  constructor(options: RunOptions, keepRecords: boolean) {
    this.totals = new Totals(options.group_by.length);
    this.#options = options;
    this.#keepRecords = keepRecords;
  }

  assess(rows: RegisterRow[]): SettledRow[] {
    const accepted = rows.filter((row) => row.status === 'accepted');
    const outcomes = new Array<SettledRow | undefined>(accepted.length).fill(undefined);
    assessBuildings(
      accepted.map(({ building }) => aged(building, this.#options.elapsed_years)),
      engineFor(this.#options),
      (position, outcome) => {
        outcomes[position] = this.#settle(accepted[position], outcome);
      },
      { packages: this.#options.budget !== undefined },
    );
    let next = 0;
    return rows.map((row) => {
      const settled = row.status === 'accepted' ? outcomes[next++] : row;
      if (settled === undefined) throw new ModelError(`The engine gave nothing for row ${row.row}`);
      if (settled.status !== 'assessed') this.totals.addUnassessed(settled);
      return settled;
    });
  }

  #settle(row: AcceptedRow, outcome: BuildingAssessment | Error): SettledRow {
    if (outcome instanceof Error) return this.#reject(row, outcome);
    const { elapsed_years, group_by, budget } = this.#options;
    const result = withIntakeNotes(outcome.result, row);
    let assessed: AssessedRow;
    try {
      const offer = budget === undefined ? undefined : offerFor(row, outcome, budget);
      assessed = this.formatter.format(row, result, elapsed_years, offer);
    } catch (error) {
      if (error instanceof ModelError) return this.#reject(row, error);
      throw error;
    }
    this.totals.addAssessed(row, result, outcome);
    this.highestRisks.offer(urgency(assessed.erl, result.verdict), assessed.id, () =>
      buildRecord(row, result, group_by),
    );
    if (this.#keepRecords) this.records.push(buildRecord(row, result, group_by));
    return assessed;
  }

  #reject({ row, building }: AcceptedRow, error: Error): SettledRow {
    const ours = !(error instanceof InputError);
    if (ours) this.totals.portfolio('failed_in_model').add(0, 1);
    const cause = ours ? `could not be calculated: ${error.message}` : error.message;
    return { status: 'rejected', row, id: building.id, column: '', value: '', cause };
  }
}
