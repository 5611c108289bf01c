import { InputError } from '../../common/errors.ts';
import { formatNumber } from '../../common/numbers.ts';
import { type BayesianNode, MAX_PROBABILITIES } from './network.ts';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const SPACE = /\s*/y;
const LINE_BREAK = /\r\n?|\n/g;
const REST_OF_LINE = /[^\r\n]*/y;
const LONGEST_TEXT_SHOWN = 40;
const MAX_STATES = 2000;

export interface Token {
  kind: 'word' | 'string' | 'mark' | 'end';
  text: string;
  offset: number;
}

/** A node as a file gave it. */
export interface ParsedNode extends BayesianNode {
  /** Where its table is in the text. */
  offset: number;
  /** A finding saved with it. One such as a likelihood has no single state. */
  finding?: { state: string | undefined };
  /** Rows whose parent states the file says cannot occur. */
  impossibleRows?: number[];
}

export function parseDecimal(text: string): number | undefined {
  return DECIMAL.test(text) ? Number(text) : undefined;
}

/** Splits text with C-style comments and strings, as BIF and Netica files both have, into tokens. */
export class Scanner {
  readonly #text: string;
  readonly #fileName: string;
  readonly #marks: string;
  readonly #wordEnd: RegExp;
  #position = 0;
  #ahead: Token | undefined;
  #lineStarts: number[] | undefined;
  #probabilities = 0;

  /** `marks` are the characters that stand alone. */
  constructor(text: string, fileName: string, marks: string) {
    this.#text = text;
    this.#fileName = fileName;
    this.#marks = marks;
    this.#wordEnd = new RegExp(`[\\s"${marks.replace(/./g, '\\$&')}]|/[/*]|$`, 'g');
  }

  placeOf(offset: number): string {
    this.#lineStarts ??= [0, ...Array.from(this.#text.matchAll(LINE_BREAK), ({ index }) => index + 1)];
    let [low, high] = [0, this.#lineStarts.length];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if (this.#lineStarts[middle] <= offset) low = middle;
      else high = middle;
    }
    return `${this.#fileName}, line ${low + 1}`;
  }

  fault(offset: number, cause: string): InputError {
    return new InputError(`${this.placeOf(offset)}: ${cause}`);
  }

  unexpected(token: Token, wanted: string): InputError {
    const found = token.kind === 'end' ? 'the end of the file' : `"${token.text.slice(0, LONGEST_TEXT_SHOWN)}"`;
    return this.fault(token.offset, `expected ${wanted}, and found ${found}`);
  }

  checkStates(node: string, count: number, offset: number): void {
    if (count > MAX_STATES) throw this.fault(offset, `node "${node}" has more than the limit of ${MAX_STATES} states`);
  }

  /** Counts a table against the limit before it is built: a short file can declare a vast one. */
  reserve(probabilities: number, offset: number): void {
    this.#probabilities += probabilities;
    if (this.#probabilities <= MAX_PROBABILITIES) return;
    const limit = formatNumber(MAX_PROBABILITIES);
    throw this.fault(offset, `the network is too dense: its tables pass the limit of ${limit} probabilities`);
  }

  peek(): Token {
    this.#ahead ??= this.#scan();
    return this.#ahead;
  }

  next(): Token {
    const token = this.peek();
    this.#ahead = undefined;
    return token;
  }

  /** Takes the next token if it is this mark. */
  accept(mark: string): boolean {
    const { kind, text } = this.peek();
    if (kind !== 'mark' || text !== mark) return false;
    this.next();
    return true;
  }

  expect(mark: string): void {
    if (!this.accept(mark)) throw this.unexpected(this.peek(), `"${mark}"`);
  }

  /** The next token, which must be a word or a string. */
  name(wanted: string): Token {
    const token = this.next();
    if (token.kind === 'mark' || token.kind === 'end') throw this.unexpected(token, wanted);
    return token;
  }

  /** Passes over free text, from the last token taken to the next semicolon outside quotation marks. */
  skipStatement(): void {
    const pieces = /"[^"\r\n]*"|;/g;
    pieces.lastIndex = this.#position;
    for (let piece = pieces.exec(this.#text); piece?.[0] !== ';'; piece = pieces.exec(this.#text)) {
      if (piece === null) throw this.fault(this.#position, 'this statement has no closing ";"');
    }
    this.#position = pieces.lastIndex;
  }

  #pass(pattern: RegExp): void {
    pattern.lastIndex = this.#position;
    pattern.test(this.#text);
    this.#position = pattern.lastIndex;
  }

  #skipComments(): void {
    for (this.#pass(SPACE); this.#text[this.#position] === '/'; this.#pass(SPACE)) {
      const second = this.#text[this.#position + 1];
      if (second === '/') this.#pass(REST_OF_LINE);
      else if (second !== '*') return;
      else {
        const end = this.#text.indexOf('*/', this.#position + 2);
        if (end < 0) throw this.fault(this.#position, 'this comment is never closed');
        this.#position = end + 2;
      }
    }
  }

  #scanString(offset: number): Token {
    let end = offset + 1;
    while (this.#text[end] !== '"') {
      if (end >= this.#text.length) throw this.fault(offset, 'this quotation mark is never closed');
      end += this.#text[end] === '\\' ? 2 : 1;
    }
    this.#position = end + 1;
    // A backslash before a line break carries the string on.
    const text = this.#text.slice(offset + 1, end).replace(/\\(?:[\r\n]\s*|(["\\]))/g, '$1');
    return { kind: 'string', text, offset };
  }

  #scan(): Token {
    this.#skipComments();
    const offset = this.#position;
    const first = this.#text[offset];
    if (first === undefined) return { kind: 'end', text: '', offset };
    if (first === '"') return this.#scanString(offset);
    if (this.#marks.includes(first)) return { kind: 'mark', text: this.#text[this.#position++], offset };
    this.#wordEnd.lastIndex = offset;
    this.#position = (this.#wordEnd.exec(this.#text) as RegExpExecArray).index;
    return { kind: 'word', text: this.#text.slice(offset, this.#position), offset };
  }
}
