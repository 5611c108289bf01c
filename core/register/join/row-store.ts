import { Buffer } from 'node:buffer';
import { InputError } from '../../common/errors.ts';
import { describeBytes } from '../../tables/limits.ts';
import type { Cell } from '../../tables/records.ts';

const BLOCK_BYTES = 2 ** 20;
/** For all of a run's joined files together. */
const MOST_JOINED_BYTES = 512 * 2 ** 20;
const MOST_BYTES_PER_CHARACTER = 3;
const BYTES_PER_ROW_INDEXED = 40;

/** What is left of the memory for joined files. */
export class Allowance {
  #bytes = MOST_JOINED_BYTES;

  spend(bytes: number): void {
    this.#bytes -= bytes;
    if (this.#bytes >= 0) return;
    throw new InputError(
      `the joined files' cells pass the limit of ${describeBytes(MOST_JOINED_BYTES)}; keep fewer rows or columns`,
    );
  }
}

/** The filled cells of many rows as UTF-8, which takes a fraction of the memory of their objects. */
export class RowStore {
  length = 0;
  readonly #blocks: Buffer[] = [];
  /** For each row: its block, start and end. */
  readonly #spans: Uint32Array;
  readonly #places: number[];
  readonly #allowance: Allowance;
  #used = 0;

  constructor(mostRows: number, places: number[], allowance: Allowance) {
    allowance.spend(mostRows * BYTES_PER_ROW_INDEXED);
    this.#spans = new Uint32Array(mostRows * 3);
    this.#places = places;
    this.#allowance = allowance;
  }

  add(row: number, cells: Cell[]): void {
    const packed: Cell[] = [row];
    for (const place of this.#places) if ((cells[place] ?? '') !== '') packed.push(place, cells[place]);
    const text = JSON.stringify(packed);
    const room = text.length * MOST_BYTES_PER_CHARACTER;
    if (this.#used + room > (this.#blocks.at(-1)?.length ?? 0)) {
      this.#allowance.spend(Math.max(BLOCK_BYTES, room));
      this.#blocks.push(Buffer.allocUnsafe(Math.max(BLOCK_BYTES, room)));
      this.#used = 0;
    }
    const block = this.#blocks.length - 1;
    const start = this.#used;
    this.#used += this.#blocks[block].write(text, start);
    this.#spans.set([block, start, this.#used], this.length++ * 3);
  }

  at(index: number): { row: number; cells: Cell[] } {
    const spans = this.#spans;
    const packed = JSON.parse(
      this.#blocks[spans[index * 3]].toString('utf8', spans[index * 3 + 1], spans[index * 3 + 2]),
    );
    const cells: Cell[] = [];
    for (let at = 1; at < packed.length; at += 2) cells[packed[at]] = packed[at + 1];
    return { row: packed[0], cells };
  }
}
