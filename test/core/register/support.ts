import { strToU8, zipSync } from 'fflate';
import { openRegister } from '../../../core/register/open.ts';
import { intakeOptions } from '../../../core/register/options.ts';
import { resolveSettings } from '../../../core/settings/settings.ts';
import type { ByteSource } from '../../../core/tables/source.ts';
import { bytesSource } from '../../../core/tables/source.ts';

const settings = resolveSettings();

export function sourceOf(content: string | Uint8Array) {
  return bytesSource('register', typeof content === 'string' ? strToU8(content) : content);
}

export async function read(
  content: string | Uint8Array | ByteSource,
  options = {},
  joins: (string | Uint8Array)[] = [],
) {
  const source = typeof content === 'object' && 'read' in content ? content : sourceOf(content);
  const register = await openRegister(source, intakeOptions.parse(options), settings, {
    joins: joins.map((join, index) => ({ ...sourceOf(join), name: `join${index + 1}` })),
  });
  const rows = [];
  for await (const batch of register.rows) rows.push(...batch);
  const accepted = rows.filter((row) => row.status === 'accepted');
  return {
    ...register.layout,
    columns: register.columns,
    allWarnings: register.layout.warnings,
    // Most files in these tests have no storeys, and many lose a row on purpose.
    warnings: register.layout.warnings.filter((warning) => !/^(No storeys|The \w+ rows hold)/.test(warning)),
    rows,
    buildings: accepted.map((row) => row.building),
    flags: accepted.map((row) => row.flags),
    rejected: rows.filter((row) => row.status === 'rejected'),
    filtered: rows.filter((row) => row.status === 'filtered'),
  };
}

/** A file with an id, a size and one more column, whose cells are given. */
export function withColumn(name: string, cells: string[]) {
  const size = /dwellings/.test(name) ? 'floor_area_m2' : 'dwellings';
  return [`id;${size};${name}`, ...cells.map((cell, index) => `b${index};40;${cell}`)].join('\n');
}

const escapeXml = (text: string) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');

/** A cell is a number, shared text, or `{ xml }` for the inside of its tag. Style 1 is a date, and 2 pads to 0000. */
type SheetCell = string | number | null | { attributes?: string; xml: string };

export function workbookParts(sheets: Record<string, SheetCell[][]>) {
  const shared: string[] = [];
  const cellXml = (cell: SheetCell, column: number, row: number) => {
    if (cell === null) return '';
    const start = `<c r="${String.fromCharCode(65 + column)}${row + 1}"`;
    if (typeof cell === 'number') return `${start}><v>${cell}</v></c>`;
    if (typeof cell === 'string') return `${start} t="s"><v>${shared.push(cell) - 1}</v></c>`;
    return `${start} ${cell.attributes ?? ''}>${cell.xml}</c>`;
  };
  const main = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
  const relations = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';
  const parts: Record<string, string> = {};
  for (const [index, rows] of Object.values(sheets).entries()) {
    const body = rows.map(
      (cells, row) => `<row r="${row + 1}">${cells.map((cell, column) => cellXml(cell, column, row)).join('')}</row>`,
    );
    parts[`xl/worksheets/sheet${index + 1}.xml`] =
      `<worksheet ${main}><sheetData>${body.join('')}</sheetData></worksheet>`;
  }
  const each = (xml: (name: string, number: number) => string) =>
    Object.keys(sheets)
      .map((name, index) => xml(name, index + 1))
      .join('');
  parts['xl/workbook.xml'] =
    `<workbook ${main} xmlns:r="${relations}"><sheets>${each((name, number) => `<sheet name="${name}" sheetId="${number}" r:id="rId${number}"/>`)}</sheets></workbook>`;
  parts['xl/_rels/workbook.xml.rels'] =
    `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${each((_, number) => `<Relationship Id="rId${number}" Type="${relations}/worksheet" Target="worksheets/sheet${number}.xml"/>`)}</Relationships>`;
  parts['xl/sharedStrings.xml'] =
    `<sst ${main}>${shared.map((text) => `<si><t>${escapeXml(text)}</t><rPh><t>ルビ</t></rPh></si>`).join('')}</sst>`;
  parts['xl/styles.xml'] =
    `<styleSheet ${main}><numFmts><numFmt numFmtId="164" formatCode="0000"/></numFmts><cellXfs><xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/></cellXfs></styleSheet>`;
  return parts;
}

export function zip(parts: Record<string, string>, level: 0 | 6 = 6) {
  const files = Object.entries(parts).map(([name, text]) => [name, strToU8(text)]);
  return zipSync(Object.fromEntries(files), { level, mtime: '2020-01-01' });
}

export function workbook(sheets: Record<string, SheetCell[][]>) {
  return zip(workbookParts(sheets));
}
