// `--join`: a second table, laid over the register by id.
import { isFilled } from '../../tables/records.ts';
import { mappingOf } from '../columns/sources.ts';
import {
  blankBuilding,
  cellOf,
  type Draft,
  fieldsOf,
  forget,
  put,
  readFields,
  type Source,
  type Value,
  valueIn,
} from '../rows/draft.ts';
import { faultOfShape } from '../rows/row-reader.ts';
import { worstWall } from '../rows/walls.ts';
import type { Scan } from '../scan.ts';
import type { JoinColumns } from './columns.ts';
import { Matcher } from './matcher.ts';
import { JoinLog } from './report.ts';
import { type Allowance, RowStore } from './row-store.ts';

type JoinedRow = Draft & { row: number };

export class Join {
  readonly log: JoinLog;
  readonly matcher: Matcher;
  readonly fields: string[];
  readonly #scan: Scan;
  readonly #sources: Source[];
  readonly #blank: Draft['building'];
  readonly #rows: RowStore;
  readonly #byName: boolean;

  constructor(
    scan: Scan,
    { sources, unused, warnings, isSurvey }: JoinColumns,
    hasRowNumbers: boolean,
    allowance: Allowance,
  ) {
    this.#scan = scan;
    this.#sources = sources;
    this.#blank = blankBuilding(sources);
    this.#rows = new RowStore(scan.profile.rows, [...new Set(sources.flatMap(({ places }) => places))], allowance);
    this.#byName = hasRowNumbers;
    this.matcher = new Matcher(scan.profile.rows);
    // A survey's names are the register's own, at best as they were.
    this.fields = fieldsOf(sources).filter((field) => field !== 'name' || !isSurvey);
    const doubt =
      "The register has no id column, so this file's ids were taken as its row numbers. --map id=COLUMN names one.";
    this.log = new JoinLog(scan.name, mappingOf(sources), unused, [
      ...warnings,
      ...(hasRowNumbers && !isSurvey ? [doubt] : []),
    ]);
  }

  async load(): Promise<void> {
    const { table, unevenRows } = this.#scan;
    const ids = this.#sources.filter(({ field }) => field === 'id')[0];
    for await (const batch of table.records()) {
      for (const record of batch) {
        const { row, cells } = record;
        const id = String(ids.read(cellOf(ids, cells)).value ?? '');
        const fault =
          faultOfShape(record, { header: table.header, unevenRows })?.cause ?? (id === '' ? 'it has no id' : undefined);
        if (!cells.some(isFilled)) continue;
        this.log.report.rows++;
        if (fault) this.log.note({ kind: 'unmatched', row, id, cause: fault });
        else {
          this.matcher.add(id, this.#rows.length);
          this.#rows.add(row, cells);
        }
      }
    }
  }

  /** Lays this file's filled cells over the draft. */
  overlay(draft: Draft): void {
    const rows = this.matcher.match(draft.building, this.#byName, (index) => this.#rowAt(index));
    if (rows.length === 0) return;
    const { id } = draft.building;
    for (const field of this.fields) {
      const value = rows.length === 1 ? valueIn(rows[0], field) : this.#agreed(rows, field, id);
      if (value === undefined) continue;
      const was = valueIn(draft, field);
      if (was === undefined) this.log.report.filled++;
      else if (was !== value)
        this.log.note({ kind: 'changed', row: rows[0].row, id, field, was: String(was), value: String(value) });
      forget(draft, field);
      put(draft, field, value);
    }
    for (const joined of rows) this.#carryDoubts(joined, draft);
  }

  /** After the register's last row. */
  close(): void {
    for (let index = 0; index < this.#rows.length; index++) {
      if (this.matcher.isMatched(index)) this.log.report.matched++;
      else {
        const { row, building } = this.#rowAt(index);
        const cause = `no building has this id${this.#byName && building.name ? ' and name' : ''}`;
        this.log.note({ kind: 'unmatched', row, id: building.id, cause });
      }
    }
  }

  #rowAt(index: number): JoinedRow {
    const { row, cells } = this.#rows.at(index);
    return Object.assign(readFields(this.#sources, this.#blank, cells), { row });
  }

  /** Of a building's several rows, the worst wall counts. Other cells count only if they agree. */
  #agreed(rows: JoinedRow[], field: string, id: string): Value | undefined {
    const values = [...new Set(rows.flatMap((row) => valueIn(row, field) ?? []))];
    if (values.length < 2) return values[0];
    if (field === 'wall') return worstWall(values);
    this.log.note({
      kind: 'conflicting',
      row: rows[0].row,
      id,
      field,
      value: values.slice(0, 5).join(' or '),
      cause: 'the rows with this id disagree',
    });
    return undefined;
  }

  #carryDoubts({ row, unread, notHome, flags }: JoinedRow, draft: Draft): void {
    for (const [field, { value, cause }] of unread ?? []) {
      this.log.note({ kind: 'unread', row, id: draft.building.id, field, value, cause });
    }
    if (notHome?.has('dwellings') && draft.building.dwellings !== undefined) {
      const { id, dwellings } = draft.building;
      this.log.note({ kind: 'changed', row, id, field: 'dwellings', was: String(dwellings), value: '0' });
    }
    for (const [field, cause] of notHome ?? [])
      draft.notHome = (draft.notHome ?? new Map()).set(field, `${cause} in ${this.#scan.name}`);
    for (const flag of flags) if (!/_(zero|unread)$/.test(flag) && !draft.flags.includes(flag)) draft.flags.push(flag);
  }
}
