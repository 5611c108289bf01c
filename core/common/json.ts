import { InputError } from './errors.ts';

export const MAX_NESTING = 64;
const MOST_VALUES = 10_000_000;

const STRING = String.raw`"[^"\\]*(?:\\[^][^"\\]*)*(?:"|\\?$)`;
const COMMENT = new RegExp(String.raw`(${STRING})|//.*|/\*[^]*?(?:\*/|$)`, 'g');
const LIBERTY = new RegExp(String.raw`${STRING}|,(?=\s*[\]}])|NaN|-?Infinity|-?\d[\d.eE+-]*`, 'g');
const KEY_OR_BRACE = new RegExp(String.raw`(${STRING})(\s*:)?|[{}]`, 'g');
const LONG_INTEGER = /[:,[]\s*\d{16}/;

/** A fault whose line is known, for a caller that knows the file to report. */
export function faultAt(line: number, message: string): InputError {
  return new InputError(message, { cause: { line } });
}

/** Mends what people and other languages write in JSON, and keeps as text the integers that a double would round. */
function mended(text: string): string {
  return text.replace(COMMENT, blankComment).replace(LIBERTY, (found) => {
    if (found === ',') return '';
    return /^(NaN|-?Infinity|\d{16,})$/.test(found) ? `"${found}"` : found;
  });
}

/** The keys in a parsed value, at every depth. Refuses a value too deep or too large to walk, as aliases can make. */
export function countKeys(root: unknown): number {
  let keys = 0;
  let values = 0;
  const walk = (value: object, depth: number): void => {
    if (depth > MAX_NESTING) throw new InputError(`nested deeper than the limit of ${MAX_NESTING} levels`);
    const entries = Array.isArray(value) ? value : Object.values(value);
    if (entries !== value) keys += entries.length;
    values += entries.length;
    if (values > MOST_VALUES) throw new InputError(`more than the limit of ${MOST_VALUES.toLocaleString('en')} values`);
    for (const entry of entries) if (typeof entry === 'object' && entry !== null) walk(entry, depth + 1);
  };
  if (typeof root === 'object' && root !== null) walk(root, 1);
  return keys;
}

function countColons(text: string): number {
  let count = 0;
  for (let at = text.indexOf(':'); at >= 0; at = text.indexOf(':', at + 1)) count++;
  return count;
}

/** The first key that an object gives twice, and where. */
function repeatedKey(text: string): { key: string; index: number } | undefined {
  const open: Set<string>[] = [];
  for (const { 0: found, 1: key, 2: colon, index } of text.replace(COMMENT, blankComment).matchAll(KEY_OR_BRACE)) {
    if (found === '{') open.push(new Set());
    else if (found === '}') open.pop();
    else if (colon) {
      const name: string = JSON.parse(key);
      if (open.at(-1)?.has(name)) return { key, index };
      open.at(-1)?.add(name);
    }
  }
  return undefined;
}

function blankComment(found: string, string: string | undefined): string {
  return string ?? ' '.repeat(found.length);
}

function parseLeniently(text: string): unknown {
  try {
    if (!LONG_INTEGER.test(text)) return JSON.parse(text);
  } catch {
    // Mending is slow, so it waits until the text has proved to need it.
  }
  return JSON.parse(mended(text));
}

/**
 * JSON, with comments and trailing commas allowed. Throws SyntaxError for what is not JSON, and InputError for deep
 * nesting or a repeated key, of which JSON.parse would keep the last in silence.
 */
export function parseJson(text: string): unknown {
  const value = parseLeniently(text);
  const repeated = countKeys(value) === countColons(text) ? undefined : repeatedKey(text);
  if (!repeated) return value;
  throw faultAt(text.slice(0, repeated.index).split('\n').length, `the key ${repeated.key} is given twice`);
}

export type Fields = Record<string, unknown>;

/** An object that is not a list. */
export function isFields(value: unknown): value is Fields {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
