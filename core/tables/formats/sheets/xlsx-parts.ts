// The small parts of an XLSX workbook (ECMA-376 part 1): its sheets, shared text and number formats.
import { InputError } from '../../../common/errors.ts';
import type { ZipEntry } from '../../bytes/zip.ts';
import { formatOf, type NumberFormat } from './sheet.ts';
import { readXml } from './xml.ts';

export interface Workbook {
  sheets: { name: string; hidden: boolean; entry: ZipEntry }[];
  sharedText: string[];
  /** By a cell's style index. */
  formats: NumberFormat[];
  datesFrom1904: boolean;
}

const MOST_SHARED_TEXTS = 4_000_000;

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
