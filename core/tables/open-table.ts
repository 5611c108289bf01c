import { asBuffer } from '../common/encodings.ts';
import { InputError } from '../common/errors.ts';
import { type ByteStream, firstBlock, gather, gunzipped, tooLargeUnpacked } from './bytes/streams.ts';
import { openText } from './bytes/text.ts';
import { listZip } from './bytes/zip.ts';
import { choosePart } from './choose-part.ts';
import { readDelimited } from './formats/delimited.ts';
import { jsonStart, openJson } from './formats/json-table.ts';
import { openWorkbook } from './formats/workbook.ts';
import { isWorkbook } from './formats/workbook-parts.ts';
import { findHeader } from './header.ts';
import { describeBytes, INTAKE_LIMITS } from './limits.ts';
import type { HeaderScore, Table } from './records.ts';
import type { ByteSource } from './source.ts';
import { bytesSource } from './source.ts';

interface FormatOptions {
  encoding?: string;
  sheet?: string;
}

const GZIP = '1f8b';
const ZIP = '504b0304';
const TABLE_FILE = /^(?!__MACOSX).*\.(csv|tsv|txt|json|jsonl|ndjson|geojson)$/i;
/** By their first bytes, in hexadecimal. */
const OTHER_FORMATS = [
  ['d0cf11e0', 'an old Excel workbook (.xls), or one with a password'],
  ['25504446', 'a PDF'],
  ['53514c697465', 'an SQLite database or GeoPackage'],
  ['5041523115', 'a Parquet file'],
  ['0000270a', 'a shapefile'],
  [GZIP, 'packed twice'],
];

async function signatureOf(bytes: ByteStream): Promise<string> {
  return asBuffer(await firstBlock(bytes)).toString('hex', 0, 8);
}

function otherFormat(what: string): InputError {
  return new InputError(`this is ${what}, which cannot be read; export it as CSV, XLSX or GeoJSON`);
}

async function openTextTable(
  bytes: ByteStream,
  name: string,
  options: FormatOptions,
  score: HeaderScore,
): Promise<Table> {
  const signature = await signatureOf(bytes);
  const other = OTHER_FORMATS.find(([start]) => signature.startsWith(start));
  if (other) throw otherFormat(other[1]);
  const file = await openText(bytes, options.encoding, score);
  if (/^\s*<(\?xml|!doctype|html|table)/i.test(file.head)) throw otherFormat('a web page or XML');
  const json = jsonStart(file.head);
  if (json !== undefined) return openJson(file, json, name, options.sheet);
  const { format, separator, records } = readDelimited(file, score);
  const found = await findHeader(records, score);
  const warnings = [...file.warnings, ...found.warnings];
  return { format, encoding: file.encoding, header: found.header, separator, warnings, records: found.records };
}

async function openZip(source: ByteSource, options: FormatOptions, score: HeaderScore): Promise<Table> {
  const entries = await listZip(source);
  if (isWorkbook(entries)) return openWorkbook(entries, options.sheet, score);
  const tables = entries.filter(({ name }) => TABLE_FILE.test(name));
  if (tables.length === 0) throw otherFormat('an archive with no CSV or JSON file in it, or an ODS or XLSB workbook');
  const entry = choosePart('file', tables, options.sheet);
  return openTextTable(() => entry.read(INTAKE_LIMITS.fileBytes), entry.name, { encoding: options.encoding }, score);
}

/** A workbook's index is at its end, so one that was gzipped has to be held in memory. */
async function* withinMemory(bytes: ByteStream): AsyncIterable<Uint8Array> {
  let size = 0;
  for await (const chunk of bytes()) {
    size += chunk.length;
    if (size > INTAKE_LIMITS.workbookPartBytes) throw tooLargeUnpacked(INTAKE_LIMITS.workbookPartBytes);
    yield chunk;
  }
}

/** Tells the format from the content, since an upload may have no telling name. */
export async function openTable(source: ByteSource, options: FormatOptions, score: HeaderScore): Promise<Table> {
  if (source.size === 0) throw new InputError('the file is empty');
  if (source.size > INTAKE_LIMITS.fileBytes) {
    throw new InputError(`larger than the limit of ${describeBytes(INTAKE_LIMITS.fileBytes)}; split it`);
  }
  const signature = await signatureOf(() => source.read(0, Math.min(8, source.size)));
  if (signature.startsWith(ZIP)) return openZip(source, options, score);
  if (!signature.startsWith(GZIP)) return openTextTable(() => source.read(), source.name, options, score);
  const bytes = await gunzipped(source);
  const table = (await signatureOf(bytes)).startsWith(ZIP)
    ? await openZip(bytesSource(source.name, await gather(withinMemory(bytes))), options, score)
    : await openTextTable(bytes, source.name, options, score);
  return { ...table, format: `${table.format}.gz` };
}

/** The readers' messages leave the file's name to this. */
export function naming(name: string, error: unknown): unknown {
  return error instanceof InputError ? new InputError(`${name}: ${error.message}`) : error;
}
