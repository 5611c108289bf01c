// A shard's rows as stored. They are made one at a time as they are read, so that a worker never holds them all. Like
// buildings come together, as most of a row's time would otherwise go in waiting for its tables to come from memory.
//
// The body is a list of doubles and then a JSON list, `others`. A row's doubles are its number, how many accepted rows
// are above it, a pair for each known field, and its ending. A pair is the field's place in the header x KINDS + its
// kind, and then its value.
import { Buffer } from 'node:buffer';
import { NO_FIELDS } from '../../building/fields.ts';
import { likenessOf } from '../../building/likeness.ts';
import { ByPlace } from '../../common/by-place.ts';
import { doublesIn } from '../../common/bytes.ts';
import { DoubleList } from '../../common/double-list.ts';
import { placesInOrder } from '../../common/sorting.ts';
import type { ShardInfo } from '../../portfolio/plan.ts';
import type { AcceptedRow } from '../../portfolio/records.ts';
import type { RegisterRow } from '../../register/register.ts';
import { type LearnedOf, readLearned } from './learned.ts';
import type { ObjectStore } from './object-store.ts';
import { readStored, shardKey, writeStored } from './stored.ts';

/** Format 1, of release 0.1.0, is a JSON list of the rows. */
const FORMAT_VERSION = 2;
/** An `other` value is given by its place in `others`. */
const KIND = { number: 0, boolean: 1, other: 2 };
const KINDS = 4;
/** After a `noted` row comes the place of its notes in `others`, and after an `unassessed` one that of the row itself. */
const ENDING = { plain: -1, noted: -2, unassessed: -3 };

const FIELDS = Object.keys(NO_FIELDS);
const PLACES = new ByPlace((field) => FIELDS.indexOf(field));
const NO_NOTES: string[] = [];
const OTHERS_IN_A_PIECE = 200;

type Notes = [groups: string[], defaulted: string[], flags: string[]];

interface Header extends ShardInfo {
  fields: string[];
  doubles: number;
}

export class ShardInput {
  /** Of the text so far, which lags by less than one piece. */
  characters = 0;
  readonly #doubles = new DoubleList();
  #accepted = 0;
  readonly #ends = [0];
  readonly #likenesses: number[] = [];
  #others = 0;
  readonly #pieces: Buffer[] = [];
  #pending: unknown[] = [];

  add(row: RegisterRow): void {
    this.#likenesses.push(row.status === 'accepted' ? likenessOf(row.building) : 0);
    this.#addPair(row.row, this.#accepted);
    if (row.status === 'accepted') this.#addAccepted(row);
    else this.#addPair(ENDING.unassessed, this.#placeOf(row));
    this.#ends.push(this.#doubles.length);
  }

  write(store: ObjectStore, info: ShardInfo): Promise<void> {
    this.#flush();
    const header = { format_version: FORMAT_VERSION, ...info, fields: FIELDS, doubles: this.#doubles.length };
    const doubles = this.#doubles.rearranged(this.#ends, placesInOrder(this.#likenesses));
    return writeStored(store, shardKey(info.index, 'input'), header, doubles, '[', this.#pieces, ']');
  }

  #addAccepted({ groups, defaulted, flags, building }: AcceptedRow): void {
    this.#accepted++;
    let key = -1;
    for (const field in building) {
      const value = building[field as keyof typeof building];
      key++;
      if (value === undefined) continue;
      const place = PLACES.at(key, field);
      if (typeof value === 'number') this.#addPair(place * KINDS + KIND.number, value);
      else if (typeof value === 'boolean') this.#addPair(place * KINDS + KIND.boolean, value ? 1 : 0);
      else this.#addPair(place * KINDS + KIND.other, this.#placeOf(value));
    }
    if (groups.length + defaulted.length + flags.length === 0) this.#doubles.push(ENDING.plain);
    else this.#addPair(ENDING.noted, this.#placeOf([groups, defaulted, flags] satisfies Notes));
  }

  #addPair(code: number, value: number): void {
    this.#doubles.push(code);
    this.#doubles.push(value);
  }

  #placeOf(other: unknown): number {
    if (this.#pending.push(other) === OTHERS_IN_A_PIECE) this.#flush();
    return this.#others++;
  }

  #flush(): void {
    if (this.#pending.length === 0) return;
    const text = JSON.stringify(this.#pending).slice(1, -1);
    this.#pieces.push(Buffer.from(this.#pieces.length > 0 ? `,${text}` : text));
    this.characters += text.length;
    this.#pending = [];
  }
}

function* unpack(
  fields: string[],
  doubles: Float64Array,
  others: unknown[],
  learnedOf?: LearnedOf,
): Iterable<RegisterRow> {
  for (let at = 0; at < doubles.length; ) {
    const row = doubles[at++];
    const position = doubles[at++];
    const building: Record<string, unknown> = { ...NO_FIELDS };
    let code = doubles[at++];
    for (; code >= 0; code = doubles[at++]) {
      const value = doubles[at++];
      const kind = code & (KINDS - 1);
      building[fields[(code / KINDS) | 0]] =
        kind === KIND.number ? value : kind === KIND.boolean ? value === 1 : others[value];
    }
    if (code === ENDING.unassessed) {
      yield others[doubles[at++]] as RegisterRow;
      continue;
    }
    const notes = code === ENDING.noted ? (others[doubles[at++]] as Notes) : undefined;
    yield {
      status: 'accepted',
      row,
      building: building as AcceptedRow['building'],
      groups: notes?.[0] ?? NO_NOTES,
      defaulted: notes?.[1] ?? NO_NOTES,
      flags: notes?.[2] ?? NO_NOTES,
      learned: learnedOf?.(position),
    };
  }
}

/** The rows are not in the register's order, and can be gone through once. */
export async function readShardInput(
  store: ObjectStore,
  index: number,
): Promise<{ count: number; rows: Iterable<RegisterRow> }> {
  const { version, header, body } = await readStored<Header>(store, shardKey(index, 'input'), FORMAT_VERSION);
  if (version === 1) return { count: header.rows, rows: JSON.parse(body.toString()) };
  const end = header.doubles * Float64Array.BYTES_PER_ELEMENT;
  const learnedOf = header.learned ? await readLearned(store, index) : undefined;
  const others = JSON.parse(body.toString('utf8', end));
  return { count: header.rows, rows: unpack(header.fields, doublesIn(body.subarray(0, end)), others, learnedOf) };
}
