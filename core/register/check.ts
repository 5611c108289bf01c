import type { BuildingInput } from '../building/fields.ts';
import { inferBuilding } from '../building/infer.ts';
import { InputError } from '../common/errors.ts';
import type { Settings } from '../settings/settings.ts';
import type { ByteSource } from '../tables/source.ts';
import { openRegister } from './open.ts';
import type { IntakeOptions } from './options.ts';
import type { ColumnSample, OtherInputs, RegisterLayout, RegisterRow, Rejection } from './register.ts';

const MOST_REJECTS_KEPT = 1000;
const MOST_NAMES_COUNTED = 100;
const BUILDINGS_PREVIEWED = 10;

/** How many rows each name applies to, the commonest first. */
export type Tally = { name: string; rows: number }[];

export interface RegisterCheck extends RegisterLayout {
  /** Every column of the register, in order. */
  columns: ColumnSample[];
  /** The next three add up to this. */
  rows: number;
  accepted: number;
  rejected: number;
  filtered: number;
  /** The first 1,000. */
  rejects: Rejection[];
  filter_causes: Tally;
  inferred: Tally;
  defaulted: Tally;
  flags: Tally;
  /** The first few buildings, as they were read. */
  preview: BuildingInput[];
}

class Counter {
  private readonly counts = new Map<string, number>();

  add(names: string[]): void {
    for (const name of names) {
      const key = this.counts.has(name) || this.counts.size < MOST_NAMES_COUNTED ? name : 'other';
      this.counts.set(key, (this.counts.get(key) ?? 0) + 1);
    }
  }

  get tally(): Tally {
    return [...this.counts].map(([name, rows]) => ({ name, rows })).sort((one, other) => other.rows - one.rows);
  }
}

type InferredRow = RegisterRow & { inferred?: string[] };

/** The row as the engine would see it, which may yet refuse it. */
function withInferences(row: RegisterRow, settings: Settings): InferredRow {
  if (row.status !== 'accepted') return row;
  try {
    const { inferred, defaulted, flags } = inferBuilding(row.building, settings.parameters);
    return { ...row, inferred, defaulted: [...row.defaulted, ...defaulted], flags: [...row.flags, ...flags] };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { status: 'rejected', row: row.row, id: row.building.id, column: '', value: '', cause: error.message };
  }
}

/** How a register would be read and what would be inferred, without assessing it. */
export async function checkRegister(
  source: ByteSource,
  options: IntakeOptions,
  settings: Settings,
  others: OtherInputs = {},
  onRow?: (row: RegisterRow) => void,
): Promise<RegisterCheck> {
  const register = await openRegister(source, options, settings, others);
  const counts = { rows: 0, accepted: 0, rejected: 0, filtered: 0 };
  const [causes, inferred, defaulted, flags] = [new Counter(), new Counter(), new Counter(), new Counter()];
  const rejects: Rejection[] = [];
  const preview: BuildingInput[] = [];
  for await (const batch of register.rows) {
    for (const row of batch.map((read) => withInferences(read, settings))) {
      onRow?.(row);
      counts.rows++;
      counts[row.status]++;
      if (row.status === 'filtered') causes.add([row.cause]);
      else if (row.status === 'rejected') {
        const { status: _, ...rejection } = row;
        if (rejects.length < MOST_REJECTS_KEPT) rejects.push(structuredClone(rejection));
      } else {
        inferred.add(row.inferred ?? []);
        defaulted.add(row.defaulted);
        flags.add(row.flags);
        if (preview.length < BUILDINGS_PREVIEWED) preview.push(row.building);
      }
    }
  }
  return {
    ...register.layout,
    columns: register.columns,
    ...counts,
    rejects,
    filter_causes: causes.tally,
    inferred: inferred.tally,
    defaulted: defaulted.tally,
    flags: flags.tally,
    preview,
  };
}
