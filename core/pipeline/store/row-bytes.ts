import { ByteWriter } from '../../tables/writing/byte-writer.ts';

/** Bytes for each of a shard's rows, which are written in one order and stored in another. */
export class RowBytes {
  readonly writer: ByteWriter;
  readonly #ends = [0];

  constructor(expectedBytes: number) {
    this.writer = new ByteWriter(expectedBytes);
  }

  /** Gives the row's length. */
  endRow(): number {
    const start = this.#ends[this.#ends.length - 1];
    this.#ends.push(this.writer.length);
    return this.writer.length - start;
  }

  /** Forgets what was written since the last row's end. */
  dropRow(): void {
    this.writer.length = this.#ends[this.#ends.length - 1];
  }

  inOrder(places: Uint32Array): Uint8Array[] {
    const { buffer, byteOffset } = this.writer.bytes;
    const ends = this.#ends;
    const rows: Uint8Array[] = [];
    for (const place of places)
      rows.push(new Uint8Array(buffer, byteOffset + ends[place], ends[place + 1] - ends[place]));
    return rows;
  }
}
