import type { Settings } from '../settings/settings.ts';
import { naming } from '../tables/open-table.ts';
import type { Cell, RawRecord, Table } from '../tables/records.ts';
import type { ByteSource } from '../tables/source.ts';
import { Cautions } from './cautions/cautions.ts';
import { Recogniser } from './columns/recognise.ts';
import { fallbacksOf } from './columns/sources.ts';
import { hasColumns, joinColumns, joinOptions } from './join/columns.ts';
import { Join } from './join/join.ts';
import { Allowance } from './join/row-store.ts';
import { Merger } from './kinds/merge.ts';
import type { IntakeOptions } from './options.ts';
import { planRegister, type RegisterPlan } from './plan.ts';
import type { OtherInputs, Register, RegisterRow } from './register.ts';
import { blankBuilding, cellOf, fieldsOf } from './rows/draft.ts';
import { type Entry, RowReader, standInId } from './rows/row-reader.ts';
import { type Scan, scanFile } from './scan.ts';

async function inFile<Result>(name: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work();
  } catch (error) {
    throw naming(name, error);
  }
}

/** A `--map` of a column that only a joined file has is that file's. */
function registerOptions(options: IntakeOptions, { table }: Scan, joined: Scan[]): IntakeOptions {
  const isTheirs = (value: string): boolean =>
    !hasColumns(table.header, value) && joined.some((scan) => hasColumns(scan.table.header, value));
  return { ...options, map: Object.fromEntries(Object.entries(options.map).filter(([, value]) => !isTheirs(value))) };
}

/** A pass over the register's ids, to learn which of them a loosely written id could mean. */
async function announceIds(table: Table, plan: RegisterPlan, joins: Join[]): Promise<void> {
  const ids = plan.mergeKey ?? plan.rows.sources.find(({ field }) => field === 'id');
  const stated = (cells: Cell[]): unknown => ids?.read(cellOf(ids, cells)).value;
  for await (const batch of table.records()) {
    for (const { row, cells } of batch) {
      const id = String(stated(cells) ?? standInId(row, ids !== undefined));
      for (const { matcher } of joins) matcher.expect(id);
    }
  }
}

async function* readRows({ name, table }: Scan, plan: RegisterPlan, joins: Join[]): AsyncIterable<RegisterRow[]> {
  const { layout, mergeKey } = plan;
  const reader = new RowReader(plan.rows);
  const merger = mergeKey && new Merger(plan.rows, mergeKey);
  const cautions = new Cautions(layout, plan.columns, { areaUnit: plan.isAreaUnitStated, isMerged: Boolean(merger) });
  const entryOf = (record: RawRecord): Entry | undefined =>
    merger ? merger.take(reader, record) : reader.screen(record);
  try {
    if (joins.length > 0) await announceIds(table, plan, joins);
    if (merger) layout.warnings.push(await merger.gather(table));
    for await (const records of table.records()) {
      const rows: RegisterRow[] = [];
      for (const record of records) {
        const entry = entryOf(record);
        if (!entry) continue;
        if (joins.length > 0 && !entry.outcome && (merger || !reader.isRepeat(entry))) {
          for (const join of joins) join.overlay(entry.draft);
        }
        const row = entry.outcome ?? reader.judge(entry, Boolean(merger));
        cautions.note(row, entry.draft);
        rows.push(row);
      }
      if (rows.length > 0) yield rows;
    }
  } catch (error) {
    throw naming(name, error);
  }
  for (const join of joins) join.close();
  const { first, last } = cautions.warnings();
  layout.warnings = [...first, ...layout.warnings, ...joins.flatMap(({ log }) => log.warnings()), ...last];
  layout.left_out = cautions.sizes;
  if (joins.length > 0) layout.joins = joins.map(({ log }) => log.report);
}

/**
 * Reads a register of buildings in any of the formats. Every file is read through here, so InputError for one that
 * cannot be used comes before any row. The register is read again as `rows` is.
 */
export async function openRegister(
  source: ByteSource,
  options: IntakeOptions,
  settings: Settings,
  others: OtherInputs = {},
): Promise<Register> {
  const recogniser = new Recogniser(settings);
  const scan = await inFile(source.name, () => {
    // A mistake in the options is told before a long file is read.
    fallbacksOf(options, recogniser);
    for (const name of Object.keys(options.map)) recogniser.fieldNamed(name, '--map');
    return scanFile(source, options, recogniser);
  });
  const joined: Scan[] = [];
  for (const file of others.joins ?? [])
    joined.push(await inFile(file.name, () => scanFile(file, joinOptions(options), recogniser)));
  const plan = await inFile(source.name, () => planRegister(scan, registerOptions(options, scan, joined)));

  const registerId = plan.layout.mapping.id;
  const allowance = new Allowance();
  const joins: Join[] = [];
  for (const file of joined) {
    await inFile(file.name, async () => {
      const join = new Join(file, joinColumns(file, options, registerId), registerId === undefined, allowance);
      await join.load();
      joins.push(join);
    });
  }
  const gained = joins.flatMap(({ fields }) => fields);
  if (plan.lackOfSize && !gained.includes('dwellings') && !gained.includes('floor_area_m2'))
    throw naming(source.name, plan.lackOfSize);
  const fields = [...fieldsOf([...plan.rows.sources, ...plan.rows.fallbacks]), ...gained];
  plan.rows.blank = blankBuilding(fields.map((field) => ({ field })));
  return { layout: plan.layout, columns: plan.columns, rows: readRows(scan, plan, joins) };
}
