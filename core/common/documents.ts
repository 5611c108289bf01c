import { isUtf8 } from 'node:buffer';
import { type Document, isScalar, LineCounter, parseDocument as parseYaml, visit } from 'yaml';
import {
  asBuffer,
  decoderFor,
  isKnownEncoding,
  likelyEncodings,
  looksBinary,
  markedEncoding,
  wordsOutsideAscii,
} from './encodings.ts';
import { InputError, messageOf } from './errors.ts';
import { countKeys, faultAt, MAX_NESTING, parseJson } from './json.ts';

const MOST_ALIASES = 1000;
/** The lines that come with text copied from a Markdown page. */
export const CODE_FENCE = /^\s*```[\w-]*\s*$/;

/** The encodings that a file could be in, the likeliest first. */
export function encodingsOf(bytes: Uint8Array): string[] {
  const marked = markedEncoding(bytes);
  if (marked && marked !== 'utf-8') return [marked];
  if (isUtf8(bytes)) return ['utf-8'];
  const declared = /^<\?xml[^>]*encoding=["']([\w-]+)/.exec(asBuffer(bytes).toString('latin1', 0, 200))?.[1];
  // A declaration that can be read as ASCII is not in UTF-16, and these bytes are not UTF-8, whatever it says.
  if (declared && isKnownEncoding(declared) && !/^utf/i.test(declared)) return [declared];
  return likelyEncodings(wordsOutsideAscii(bytes));
}

/** A text file's content, whatever it was saved in, with \n for every kind of line end. */
export function decodeText(bytes: Uint8Array, place: string): string {
  const decoder = decoderFor(encodingsOf(bytes)[0]);
  const text = (decoder.write(bytes) + decoder.end()).replace(/^\uFEFF+/, '').replace(/\r\n?/g, '\n');
  if (looksBinary(text)) throw new InputError(`${place}: this is not a text file`);
  return text;
}

/** Blanks a code fence round the whole text, so that the line numbers stay true. */
function withoutFence(lines: string[]): string[] {
  const first = lines.findIndex((line) => line.trim() !== '');
  const last = lines.findLastIndex((line) => line.trim() !== '');
  const fenced = first < last && CODE_FENCE.test(lines[first]) && CODE_FENCE.test(lines[last]);
  return fenced ? lines.with(first, '').with(last, '') : lines;
}

/** No-break spaces in an indent or after a key come from web pages. Tabs can indent where spaces never do. */
function withPlainSpaces(lines: string[]): string[] {
  const tabsOnly = !lines.some((line) => /^\t* +\S/.test(line));
  return lines.map((line) => {
    const spaced = line.replace(/^[\s-]+|:\u00a0+/g, (found) => found.replaceAll('\u00a0', ' '));
    return tabsOnly ? spaced.replace(/^\t+/, (tabs) => '  '.repeat(tabs.length)) : spaced;
  });
}

/** The library's own check for repeated keys takes quadratic time. */
function tidyYaml(document: Document, lineAt: (offset?: number) => number): void {
  visit(document, {
    Map(_, map) {
      const seen = new Set<string>();
      for (const { key } of map.items) {
        if (!isScalar(key)) throw faultAt(lineAt(map.range?.[0]), 'a key must be plain text');
        const name = String(key.source);
        if (seen.has(name)) throw faultAt(lineAt(key.range?.[0]), `the key "${name}" is given twice`);
        seen.add(name);
      }
    },
    Scalar(role, scalar) {
      // 007 is an identifier and not the number seven, and a key is text however it looks.
      const isText = role === 'key' ? typeof scalar.value !== 'symbol' : /^0\d+$/.test(scalar.source ?? '');
      if (isText) scalar.value = scalar.source;
    },
  });
}

/** The parser takes seconds over a flood of brackets. This count ignores quoting, so it leaves a wide margin. */
function isPlainlyTooDeep(text: string): boolean {
  let depth = 0;
  for (const [bracket] of text.matchAll(/[[\]{}]/g)) {
    depth = bracket === '[' || bracket === '{' ? depth + 1 : Math.max(0, depth - 1);
    if (depth > 100 * MAX_NESTING) return true;
  }
  return /^ *(?:- ){1000}/m.test(text);
}

function readYaml(text: string): unknown {
  const lineCounter = new LineCounter();
  const lineAt = (offset = 0): number => lineCounter.linePos(offset).line;
  const tooDeep = `nested deeper than the limit of ${MAX_NESTING} levels`;
  if (isPlainlyTooDeep(text)) throw new InputError(tooDeep);
  const document = parseYaml(text, { lineCounter, merge: true, uniqueKeys: false, prettyErrors: false });
  const [fault] = [...document.errors, ...document.warnings];
  if (fault) {
    const plainer: Record<string, string> = {
      MULTIPLE_DOCS: 'a second document starts here; keep one in a file',
      RESOURCE_EXHAUSTION: tooDeep,
      TAB_AS_INDENT: 'this line is indented with a tab and others with spaces; use spaces',
    };
    throw faultAt(lineAt(fault.pos[0]), plainer[fault.code] ?? fault.message);
  }
  tidyYaml(document, lineAt);
  const value: unknown = document.toJS({ maxAliasCount: MOST_ALIASES });
  countKeys(value);
  return value;
}

function readDocument(lines: string[]): unknown {
  const text = lines.join('\n');
  try {
    if (/^\s*[[{/]/.test(text)) return parseJson(text);
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    // It may be YAML in brackets. If it is not, the YAML parser is the one that names the line.
    return readYaml(withPlainSpaces(lines.map((line) => (/^\s*\/\//.test(line) ? '' : line))).join('\n'));
  }
  return readYaml(withPlainSpaces(lines).join('\n'));
}

/** A YAML or JSON document. An empty one is null. */
export function parseDocument(text: string, place: string): unknown {
  try {
    return readDocument(
      withoutFence(
        text
          .replace(/^\uFEFF/, '')
          .normalize()
          .split(/\r\n?|\n/),
      ),
    );
  } catch (error) {
    const line = (error as { cause?: { line: number } }).cause?.line;
    throw new InputError(`${place}${line ? `, line ${line}` : ''}: ${messageOf(error)}`);
  }
}
