// The small parts of an XLSX workbook (ECMA-376 part 1): its sheets, shared text and number formats.
import { SaxesParser } from 'saxes';
import { type Decoder, decoderFor, markedEncoding } from '../../common/encodings.ts';
import { InputError } from '../../common/errors.ts';
import { inBlocks } from '../bytes/streams.ts';
import type { ZipEntry } from '../bytes/zip.ts';
import { describeLimit, INTAKE_LIMITS } from '../limits.ts';

type Attributes = Record<string, string | undefined>;

/** Names come without their namespace prefix. */
interface XmlListener {
  open(name: string, attributes: Attributes, parent: string | undefined): void;
  text?(text: string, inside: string[]): void;
  close?(name: string): void;
}

/** A date, the count of digits that zeros pad a whole number to, or neither. */
export type NumberFormat = 'date' | number | undefined;

export interface Workbook {
  sheets: { name: string; hidden: boolean; entry: ZipEntry }[];
  sharedText: string[];
  /** By a cell's style index. */
  formats: NumberFormat[];
  datesFrom1904: boolean;
}

const MOST_SHARED_TEXTS = 4_000_000;

/** Pauses after each block, so that the caller can pass on what its listener gathered. No entity is ever expanded. */
export async function* streamXml(entry: ZipEntry, limit: number, listener: XmlListener): AsyncIterable<void> {
  const parser = new SaxesParser({ position: false, xmlns: false });
  const inside: string[] = [];
  let sinceTag = 0;
  parser.on('error', ({ message }) => {
    throw new InputError(`the workbook is damaged: ${entry.name}: ${message}`);
  });
  parser.on('opentag', (tag) => {
    const name = tag.name.slice(tag.name.indexOf(':') + 1);
    listener.open(name, tag.attributes, inside.at(-1));
    sinceTag = 0;
    if (inside.push(name) > INTAKE_LIMITS.nesting) {
      throw new InputError(`nested deeper than ${describeLimit('nesting')}`);
    }
  });
  parser.on('closetag', () => {
    const name = inside.pop() ?? '';
    listener.close?.(name);
  });
  parser.on('text', (text) => listener.text?.(text, inside));
  parser.on('cdata', (text) => listener.text?.(text, inside));
  let decoder: Decoder | undefined;
  for await (const block of inBlocks(entry.read(limit))) {
    decoder ??= decoderFor(markedEncoding(block) ?? 'utf-8');
    const text = decoder.write(block);
    sinceTag += text.length;
    parser.write(text);
    if (sinceTag > INTAKE_LIMITS.rowCharacters) {
      throw new InputError(`a row is longer than ${describeLimit('rowCharacters')}`);
    }
    yield;
  }
  parser.close();
}

async function readXml(entry: ZipEntry | undefined, listener: XmlListener): Promise<void> {
  if (entry) for await (const _ of streamXml(entry, INTAKE_LIMITS.workbookPartBytes, listener));
}

/** Text proper, and not the reading aid that Japanese Excel stores beside it. */
export function isCellText(inside: string[]): boolean {
  return inside.at(-1) === 't' && inside.at(-2) !== 'rPh';
}

/** Characters that XML cannot hold are written as _x000D_. */
export function unescaped(text: string): string {
  return text.replace(/_x([0-9A-Fa-f]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

async function readSharedText(entry: ZipEntry | undefined): Promise<string[]> {
  const texts: string[] = [];
  await readXml(entry, {
    open(name) {
      if (name === 'si' && texts.push('') > MOST_SHARED_TEXTS) {
        throw new InputError(
          `more than the limit of ${MOST_SHARED_TEXTS.toLocaleString('en')} different texts; export it as CSV`,
        );
      }
    },
    text(text, inside) {
      if (isCellText(inside)) texts[texts.length - 1] += unescaped(text);
    },
  });
  return texts;
}

function formatOf(id: number, code: string | undefined): NumberFormat {
  // The built-in date formats, Western and East Asian.
  if (code === undefined) return /^(1[4-7]|22|2[7-9]|3[0146]|5[0-478])$/.test(String(id)) ? 'date' : undefined;
  if (/^00+$/.test(code)) return Math.min(code.length, 30);
  return /[dy]/i.test(code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|\\.|standard/gi, '')) ? 'date' : undefined;
}

async function readFormats(entry: ZipEntry | undefined): Promise<NumberFormat[]> {
  const codes = new Map<string | undefined, string | undefined>();
  const formats: NumberFormat[] = [];
  await readXml(entry, {
    open(name, { numFmtId, formatCode }, parent) {
      if (parent === 'numFmts') codes.set(numFmtId, formatCode);
      if (name === 'xf' && parent === 'cellXfs') formats.push(formatOf(Number(numFmtId), codes.get(numFmtId)));
    },
  });
  return formats;
}

export function isWorkbook(entries: ZipEntry[]): boolean {
  return entries.some(({ name }) => name.toLowerCase() === 'xl/workbook.xml');
}

export async function readWorkbook(entries: ZipEntry[]): Promise<Workbook> {
  const byPath = new Map(entries.map((entry) => [entry.name.toLowerCase(), entry]));
  // Each part under its id and under the last word of its type.
  const parts = new Map<string | undefined, ZipEntry | undefined>();
  await readXml(byPath.get('xl/_rels/workbook.xml.rels'), {
    open(_, { Id, Type = '', Target = '' }) {
      const entry = byPath.get((Target.startsWith('/') ? Target.slice(1) : `xl/${Target}`).toLowerCase());
      parts.set(Id, entry).set(Type.slice(Type.lastIndexOf('/')), entry);
    },
  });
  const sheets: Workbook['sheets'] = [];
  let datesFrom1904 = false;
  await readXml(byPath.get('xl/workbook.xml'), {
    open(name, attributes) {
      if (name === 'workbookPr') datesFrom1904 ||= ['1', 'true'].includes(attributes.date1904 ?? '');
      if (name !== 'sheet') return;
      const entry = parts.get(Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1]);
      if (entry) sheets.push({ name: attributes.name ?? '', hidden: /hidden/i.test(attributes.state ?? ''), entry });
    },
  });
  const sharedText = await readSharedText(parts.get('/sharedStrings') ?? byPath.get('xl/sharedstrings.xml'));
  return {
    sheets,
    sharedText,
    formats: await readFormats(parts.get('/styles') ?? byPath.get('xl/styles.xml')),
    datesFrom1904,
  };
}
