// Tells the format from the content, since an upload may have no telling name. The larger readers load when needed.
import { asBuffer } from '../common/encodings.ts';
import { InputError } from '../common/errors.ts';
import { openArchive } from './archive.ts';
import { firstBlock, gather, gatherExactly, gunzipped, passwordProtected, tooLargeUnpacked } from './bytes/streams.ts';
import { openText } from './bytes/text.ts';
import { listZip, type ZipEntry } from './bytes/zip.ts';
import { readDelimited } from './formats/delimited.ts';
import { openDbase } from './formats/gis/dbase.ts';
import { jsonLists, jsonStart } from './formats/json-table.ts';
import { odsSheets } from './formats/sheets/ods.ts';
import { xlsxSheets } from './formats/sheets/xlsx.ts';
import { findHeader } from './header.ts';
import { checkSize, INTAKE_LIMITS } from './limits.ts';
import { isPattern, openParts } from './parts.ts';
import { inDegrees } from './places/degrees.ts';
import { type FormatOptions, naming, otherFormat, type Reading } from './reading.ts';
import type { HeaderScore, Parts, Table } from './records.ts';
import { type ByteSource, bytesSource } from './source.ts';

/** By their first bytes, in hexadecimal. A dBase table has a version, then a date. */
const SIGNATURES = Object.entries({
  gzip: /^1f8b/,
  zip: /^504b0304/,
  xls: /^d0cf11e0/,
  geoPackage: /^53514c69746520666f726d6174203300/,
  parquet: /^5041523115/,
  dbase: /^(0[345]|3[012]|8[3b]|f5)..0[0-9a-c][01].{7}0[01]/,
  'a PDF': /^25504446/,
  'the shapes of a shapefile, without their columns; zip it with its .dbf and .prj': /^0000270a/,
});
/** A zip of zipped shapefiles is as deep as registers come. */
const MOST_DEPTH = 2;

/** Each part is in degrees before any are combined, as each may have a system of its own. */
function openPlaced({ kind, parts }: Parts, wanted: string | undefined, reading: Reading): Promise<Table> {
  const placed = parts.map((part) => ({ ...part, open: async () => inDegrees(await part.open(), reading) }));
  return openParts({ kind, parts: placed }, wanted, reading.score);
}

async function openTextTable(source: ByteSource, reading: Reading): Promise<Table> {
  const { encoding, sheet, score } = reading;
  const file = await openText(() => source.read(), encoding, score);
  if (/^\s*<(\?xml|!doctype|html|table)/i.test(file.head)) throw otherFormat('a web page or XML');
  const json = jsonStart(file.head);
  if (json !== undefined)
    return openPlaced(await jsonLists(file, json, source.name, sheet), isPattern(sheet) ? '*' : undefined, reading);
  const { format, separator, records } = readDelimited(file, score);
  const found = await findHeader(records, score);
  const warnings = [...file.warnings, ...found.warnings];
  return inDegrees(
    { format, encoding: file.encoding, header: found.header, separator, warnings, records: found.records },
    reading,
  );
}

async function openZip(source: ByteSource, reading: Reading): Promise<Table> {
  const entries = await listZip(source);
  const named = (wanted: string): ZipEntry | undefined => entries.find(({ name }) => name.toLowerCase() === wanted);
  const manifest = named('meta-inf/manifest.xml');
  const content = manifest && named('content.xml');
  if (!content && !named('xl/workbook.xml')) return openArchive(entries, reading, openFile);
  if (entries.reduce((sum, { size }) => sum + size, 0) > reading.room) throw tooLargeUnpacked(INTAKE_LIMITS.fileBytes);
  if (manifest && (await gather(manifest.read(INTAKE_LIMITS.workbookPartBytes))).includes('encryption-data'))
    throw passwordProtected();
  const sheets = content ? await odsSheets(content, reading.score) : await xlsxSheets(entries, reading.score);
  return openPlaced(sheets, reading.sheet, reading);
}

/** For a format whose index is at its end. */
async function held(source: ByteSource, { depth }: Reading): Promise<ByteSource> {
  if (depth === 0) return source;
  if (source.size > INTAKE_LIMITS.heldBytes) throw tooLargeUnpacked(INTAKE_LIMITS.heldBytes);
  return bytesSource(source.name, await gatherExactly(source.read(), source.size));
}

async function openFile(source: ByteSource, reading: Reading): Promise<Table> {
  const { encoding, sheet, score, depth, room } = reading;
  if (depth > MOST_DEPTH) throw otherFormat('packed too many times; unpack it');
  const start = asBuffer(await firstBlock(() => source.read(0, Math.min(16, source.size)))).toString('hex');
  const format = SIGNATURES.find(([, signature]) => signature.test(start))?.[0];
  switch (format) {
    case undefined:
      return openTextTable(source, reading);
    case 'gzip': {
      const table = await openFile(await gunzipped(source, room), { ...reading, depth: depth + 1 });
      return { ...table, format: `${table.format}.gz` };
    }
    case 'zip':
      return openZip(await held(source, reading), reading);
    case 'xls':
      return openPlaced(await (await import('./formats/sheets/xls.ts')).xlsSheets(source, score), sheet, reading);
    case 'geoPackage':
      return openPlaced(await (await import('./formats/gis/geopackage.ts')).geoPackageLayers(source), sheet, reading);
    case 'parquet':
      return inDegrees(
        await (await import('./formats/gis/parquet.ts')).openParquet(await held(source, reading)),
        reading,
      );
    case 'dbase':
      return inDegrees(await openDbase(source, encoding, score), reading);
    default:
      throw otherFormat(format);
  }
}

export async function openTable(source: ByteSource, options: FormatOptions, score: HeaderScore): Promise<Table> {
  if (source.size === 0) throw new InputError('the file is empty');
  checkSize(source.size, INTAKE_LIMITS.fileBytes);
  return openFile(source, { ...options, score, depth: 0, room: INTAKE_LIMITS.fileBytes });
}

export { naming };
