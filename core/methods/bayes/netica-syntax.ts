// The grammar of Netica's text format, DNET-1: `field = value;` and `type name { ... };`, nested.
import type { Scanner, Token } from './scanner.ts';

export const NETICA_MARKS = '{}(),;=';
const MAX_DEPTH = 50;

export interface NeticaObject {
  type: string;
  name: string;
  offset: number;
  /** A class for other objects to inherit from, not an object itself. */
  isClass: boolean;
  classes: string[];
  /** Each value is flat: Netica's own versions differ on whether they bracket a table's rows. */
  fields: Map<string, Token[]>;
  members: NeticaObject[];
}

/** A value's items, up to its semicolon. An item left out of a list is kept as an empty word. */
function readValue(scanner: Scanner): Token[] {
  const items: Token[] = [];
  let depth = 0;
  let previous = '';
  for (let token = scanner.next(); ; token = scanner.next()) {
    const mark = token.kind === 'mark' ? token.text : '';
    if (token.kind === 'end' || (mark === ';' && depth > 0) || (mark === ')' && depth === 0)) {
      throw scanner.unexpected(token, depth > 0 ? '")"' : '";"');
    }
    if (mark === ';') return items;
    if (mark === '=' || mark === '}') throw scanner.unexpected(token, 'a value or ";"');
    if (mark === '') items.push(token);
    else if (mark === '{') skipBlock(scanner);
    else if (mark === '(') depth++;
    else if (previous === ',' || (previous === '(' && mark === ',')) items.push({ ...token, kind: 'word', text: '' });
    if (mark === ')') depth--;
    previous = mark;
  }
}

/** Passes over the rest of a block whose opening brace has been taken. */
function skipBlock(scanner: Scanner): void {
  for (let depth = 1; depth > 0; ) {
    if (scanner.accept('{')) depth++;
    else if (scanner.accept('}')) depth--;
    else if (scanner.next().kind === 'end') throw scanner.unexpected(scanner.peek(), '"}"');
  }
}

function readObject(scanner: Scanner, first: Token, depth: number): NeticaObject {
  if (depth > MAX_DEPTH) throw scanner.fault(first.offset, `blocks are nested more than ${MAX_DEPTH} deep`);
  const isClass = first.text === 'define';
  const type = isClass ? scanner.name('a type').text : first.text;
  const name = scanner.peek().kind === 'mark' ? '' : scanner.name('"=" or a name').text;
  const classes: string[] = [];
  if (scanner.accept('(')) {
    while (!scanner.accept(')')) if (!scanner.accept(',')) classes.push(scanner.name(`a class or ")"`).text);
  }
  const object: NeticaObject = { type, name, offset: first.offset, isClass, classes, fields: new Map(), members: [] };
  scanner.expect('{');
  while (!scanner.accept('}')) {
    if (scanner.accept(';')) continue;
    const word = scanner.name('a field or "}"');
    if (scanner.accept('=')) object.fields.set(word.text, readValue(scanner));
    else object.members.push(readObject(scanner, word, depth + 1));
  }
  return object;
}

export function readNeticaObjects(scanner: Scanner): NeticaObject[] {
  const objects: NeticaObject[] = [];
  while (scanner.peek().kind !== 'end') {
    if (!scanner.accept(';')) objects.push(readObject(scanner, scanner.name('"bnet"'), 0));
  }
  return objects;
}
