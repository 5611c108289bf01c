import { InputError } from '../../common/errors.ts';
import { describeLimit, INTAKE_LIMITS } from '../limits.ts';

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const MOST_KEY_CHARACTERS = 200;

/** One item of a list, as text. */
export interface Frame {
  /** The keys that lead to the list, joined by points; empty for a list that is the whole file. */
  list: string;
  text: string;
}

/**
 * Cuts the items out of a JSON text's outermost lists, so that each can be parsed alone and none held for long. With
 * `topLevel`, the items are instead the values that follow one another at the top.
 */
export class JsonCutter {
  /** The text around the items, up to a row's length: the file with its lists emptied. */
  envelope = '';
  /** The brackets that are open, and the key that each stands under. */
  private readonly open: { bracket: string; key: string }[] = [];
  /** How many brackets are open between two items, or -1 outside a list. */
  private listDepth: number;
  private list = '';
  private state: 'code' | 'string' | 'escape' | 'slash' | 'line comment' | 'comment' | 'comment star' = 'code';
  private key = '';
  private line = 1;
  /** The part of the current item that earlier pieces held. */
  private held: string | undefined;
  private readonly topLevel: boolean;

  constructor(topLevel: boolean) {
    this.topLevel = topLevel;
    this.listDepth = topLevel ? 0 : -1;
  }

  cut(piece: string): Frame[] {
    const frames: Frame[] = [];
    let start = 0;
    let envelopeStart = 0;
    const endItem = (end: number): void => {
      if (this.held !== undefined) {
        frames.push({ list: this.list, text: this.checked(this.held + piece.slice(start, end)) });
      }
      this.held = undefined;
    };
    for (let at = 0; at < piece.length; at++) {
      if (this.state === 'string') {
        at = this.skipString(piece, at);
        continue;
      }
      const character = piece[at];
      if (character === '\n') this.line++;
      if (this.state !== 'code' || character === '/') {
        this.stepAside(character);
        continue;
      }
      const closes = character === '}' || character === ']';
      if (this.open.length === this.listDepth) {
        if (closes || character === ',') endItem(at);
        else if (this.held === undefined && character > ' ' && (!this.topLevel || character === '{')) {
          this.held = '';
          start = at;
        }
      }
      const wasOutside = this.listDepth < 0;
      if (character === '"') {
        this.state = 'string';
        this.key = '';
      } else if (character === '{' || character === '[') this.enter(character);
      else if (closes && this.leave(character)) endItem(at + 1);
      if (wasOutside === this.listDepth < 0) continue;
      if (wasOutside) this.keep(piece.slice(envelopeStart, at + 1));
      else envelopeStart = at;
    }
    if (this.listDepth < 0) this.keep(piece.slice(envelopeStart));
    if (this.held !== undefined) this.held = this.checked(this.held + piece.slice(start));
    return frames;
  }

  finish(): void {
    if (this.open.length > 0) {
      throw this.fault('the JSON ends early: the file is cut short, or a bracket or quote is missing');
    }
  }

  private keep(text: string): void {
    if (this.envelope.length < INTAKE_LIMITS.rowCharacters) this.envelope += text;
  }

  private fault(cause: string): InputError {
    return new InputError(`line ${this.line}: ${cause}`);
  }

  private checked(item: string): string {
    if (item.length > INTAKE_LIMITS.rowCharacters) {
      throw this.fault(`a row is longer than ${describeLimit('rowCharacters')}`);
    }
    return item;
  }

  /** Returns the place of the last character that it dealt with. */
  private skipString(piece: string, from: number): number {
    let at = from;
    for (; at < piece.length; at++) {
      const code = piece.charCodeAt(at);
      if (code !== QUOTE && code !== BACKSLASH && code !== 0x0a) continue;
      if (code === 0x0a) throw this.fault('a quoted text is not closed');
      this.state = code === QUOTE ? 'code' : 'escape';
      break;
    }
    if (this.listDepth < 0) this.key = (this.key + piece.slice(from, at)).slice(0, MOST_KEY_CHARACTERS);
    return at;
  }

  /** Follows escapes and comments, in which brackets and quotes do not count. */
  private stepAside(character: string): void {
    if (this.state === 'code') this.state = 'slash';
    else if (this.state === 'escape') this.state = 'string';
    else if (this.state === 'line comment') this.state = character === '\n' ? 'code' : 'line comment';
    else if (this.state === 'slash') {
      if (character !== '/' && character !== '*') throw this.fault('a / stands outside quotes');
      this.state = character === '/' ? 'line comment' : 'comment';
    } else if (this.state === 'comment star' && character === '/') this.state = 'code';
    else this.state = character === '*' ? 'comment star' : 'comment';
  }

  private enter(bracket: string): void {
    const depth = this.open.push({ bracket, key: this.key });
    if (depth > INTAKE_LIMITS.nesting) throw this.fault(`nested deeper than ${describeLimit('nesting')}`);
    if (bracket !== '[' || this.listDepth >= 0) return;
    this.listDepth = depth;
    this.list = this.open
      .slice(1)
      .map(({ key }) => key)
      .join('.');
  }

  /** Returns whether the bracket ends an item. */
  private leave(bracket: string): boolean {
    if (this.open.pop()?.bracket !== (bracket === '}' ? '{' : '[')) {
      throw this.fault(`a ${bracket} does not match its opening bracket`);
    }
    if (this.open.length < this.listDepth) this.listDepth = -1;
    return this.open.length === this.listDepth;
  }
}
