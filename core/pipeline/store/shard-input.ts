// A shard's rows as stored. A building's fields are named once, in the header, and each row lists only its values.
import type { ShardInfo } from '../../portfolio/plan.ts';
import type { AcceptedRow } from '../../portfolio/records.ts';
import type { RegisterRow } from '../../register/register.ts';
import { addLearned } from './learned.ts';
import type { ObjectStore } from './object-store.ts';
import { readStored, shardKey, writeStored } from './stored.ts';

type Fields = Record<string, unknown>;
/** 0 stands for an empty list. Then comes each known field's place in the header, and its value. */
type PackedRow = [row: number, groups: string[] | 0, defaulted: string[] | 0, flags: string[] | 0, ...unknown[]];

const FIRST_FIELD = 4;
const ROWS_PER_PIECE = 100;

export class ShardInput {
  /** Of the text so far, which lags by less than one piece. */
  characters = 0;
  readonly #places = new Map<string, number>();
  readonly #pieces: string[] = [];
  #pending: (PackedRow | RegisterRow)[] = [];

  add(row: RegisterRow): void {
    this.#pending.push(row.status === 'accepted' ? this.#pack(row) : row);
    if (this.#pending.length === ROWS_PER_PIECE) this.#flush();
  }

  write(store: ObjectStore, info: ShardInfo): Promise<void> {
    this.#flush();
    const header = { ...info, fields: [...this.#places.keys()] };
    return writeStored(store, shardKey(info.index, 'input'), header, `[${this.#pieces.join(',')}]`);
  }

  #pack({ row, groups, defaulted, flags, building }: AcceptedRow): PackedRow {
    const packed: PackedRow = [
      row,
      groups.length ? groups : 0,
      defaulted.length ? defaulted : 0,
      flags.length ? flags : 0,
    ];
    const values: Fields = building;
    for (const field in values) {
      const value = values[field];
      if (value === undefined) continue;
      const place = this.#places.get(field) ?? this.#places.size;
      if (place === this.#places.size) this.#places.set(field, place);
      packed.push(place, value);
    }
    return packed;
  }

  #flush(): void {
    if (this.#pending.length === 0) return;
    const text = JSON.stringify(this.#pending).slice(1, -1);
    this.#pieces.push(text);
    this.characters += text.length;
    this.#pending = [];
  }
}

/** Release 0.1.0 stored every row as an object, as rejected and filtered rows still are. */
export async function readShardInput(store: ObjectStore, index: number): Promise<RegisterRow[]> {
  const { header, body } = await readStored<ShardInfo & { fields?: string[] }>(store, shardKey(index, 'input'));
  const { fields = [] } = header;
  // Objects of one shape are several times faster to fill and to read.
  const blank: Fields = Object.fromEntries(fields.map((field) => [field, undefined]));
  const stored: (PackedRow | RegisterRow)[] = JSON.parse(body.toString());
  const rows = stored.map((packed): RegisterRow => {
    if (!Array.isArray(packed)) return packed;
    const building = { ...blank };
    for (let at = FIRST_FIELD; at < packed.length; at += 2) building[fields[packed[at] as number]] = packed[at + 1];
    return {
      status: 'accepted',
      row: packed[0],
      building: building as AcceptedRow['building'],
      groups: packed[1] || [],
      defaulted: packed[2] || [],
      flags: packed[3] || [],
    };
  });
  if (header.learned) await addLearned(store, index, rows);
  return rows;
}
