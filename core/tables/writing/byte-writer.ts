import { Buffer } from 'node:buffer';
import { decimalPlaces, digitsAt, rounded } from '../../common/rounding.ts';

const ZERO = 48;
const POINT = 46;
const MINUS = 45;
const SPACE = 32;
const QUOTE = 34;
const BACKSLASH = 92;
/** Coordinates seldom have more places. */
const DEGREE_PLACES = 7;
const DEGREE_STEPS = 1e7;
const LAST_ASCII = 127;
const MOST_BYTES_A_CHARACTER = 3;
const LONGEST_NUMBER = 32;
/** JavaScript writes a smaller number than 0.000001 with an exponent. */
const MOST_PLAIN_PLACES = 11;

/** Builds UTF-8 text without making strings, which would cost a portfolio more than its arithmetic does. */
export class ByteWriter {
  length = 0;
  #bytes: Buffer;

  constructor(expectedBytes = 2 ** 12) {
    this.#bytes = Buffer.allocUnsafeSlow(expectedBytes);
  }

  /** Valid until the next write. */
  get bytes(): Buffer {
    return this.#bytes.subarray(0, this.length);
  }

  byte(code: number): this {
    this.#reserve(1)[this.length++] = code;
    return this;
  }

  copy(bytes: Uint8Array): void {
    this.#reserve(bytes.length).set(bytes, this.length);
    this.length += bytes.length;
  }

  text(text: string): this {
    const bytes = this.#reserve(MOST_BYTES_A_CHARACTER * text.length);
    const start = this.length;
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code > LAST_ASCII) {
        this.length += bytes.write(text, start);
        return this;
      }
      bytes[start + index] = code;
    }
    this.length += text.length;
    return this;
  }

  /** The same text as `${rounded(value)}`. */
  number(value: number): this {
    if (value >= 0 && value === (value | 0)) return this.#decimal(value, 0);
    const places = Number.isInteger(value) ? -1 : decimalPlaces(value);
    if (places < 0) return this.text(`${rounded(value)}`);
    if (places <= MOST_PLAIN_PLACES) return this.#decimal(digitsAt(value, places), places);
    return this.#decimal(digitsAt(value, places), 5)
      .text('e-')
      .#decimal(places - 5, 0);
  }

  /** The same text as `${degrees}`. */
  degrees(degrees: number): this {
    const steps = Math.round(Math.abs(degrees) * DEGREE_STEPS);
    if (!(steps >= 100 && steps < 2 ** 31 && steps / DEGREE_STEPS === Math.abs(degrees)))
      return this.text(`${degrees}`);
    return (degrees < 0 ? this.byte(MINUS) : this).#decimal(steps, DEGREE_PLACES);
  }

  /** The same text as `JSON.stringify(text)`. */
  quoted(text: string): this {
    for (let index = 0; index < text.length; index++) {
      const code = text.charCodeAt(index);
      if (code < SPACE || code === QUOTE || code === BACKSLASH || code > LAST_ASCII)
        return this.text(JSON.stringify(text));
    }
    return this.byte(QUOTE).text(text).byte(QUOTE);
  }

  /** `whole` / 10^`wholePlaces`, without trailing zeros. */
  #decimal(whole: number, wholePlaces: number): this {
    const bytes = this.#reserve(LONGEST_NUMBER);
    let digits = whole | 0;
    let places = wholePlaces;
    for (; places > 0 && digits % 10 === 0; places--) digits = (digits / 10) | 0;
    let count = 1;
    for (let power = 10; power <= digits; power *= 10) count++;
    const start = this.length;
    const end = start + (places > 0 ? Math.max(count, places + 1) + 1 : count);
    const pointAt = places > 0 ? end - 1 - places : -1;
    for (let at = end - 1; at >= start; at--) {
      if (at === pointAt) bytes[at--] = POINT;
      const rest = (digits / 10) | 0;
      bytes[at] = ZERO + digits - 10 * rest;
      digits = rest;
    }
    this.length = end;
    return this;
  }

  #reserve(more: number): Buffer {
    if (this.length + more > this.#bytes.length) {
      const longer = Buffer.allocUnsafeSlow(2 * (this.length + more));
      this.#bytes.copy(longer, 0, 0, this.length);
      this.#bytes = longer;
    }
    return this.#bytes;
  }
}

type Write<Value> = (writer: ByteWriter, value: Value) => void;

/** A frozen value cannot change and is likely to come again, so its bytes are kept. */
export function keepingFrozen<Value extends object>(write: Write<Value>): Write<Value> {
  const kept = new WeakMap<Value, Uint8Array>();
  return (writer, value) => {
    const bytes = kept.get(value);
    if (bytes) return writer.copy(bytes);
    const start = writer.length;
    write(writer, value);
    if (Object.isFrozen(value)) kept.set(value, new Uint8Array(writer.bytes.subarray(start)));
  };
}
