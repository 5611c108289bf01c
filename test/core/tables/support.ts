import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { unzipSync, zipSync } from 'fflate';
import { openTable } from '../../../core/tables/open-table.ts';
import { sourceOf } from '../register/support.ts';

/**
 * The made-up buildings of buildings.csv, as other programs write them: GDAL 3.6's ogr2ogr, but for XLS (xlwt) and
 * Parquet (DuckDB), which it cannot write. Those named grid, points and outlines are in projected systems.
 */
export function fixture(name: string) {
  const bytes = readFileSync(new URL(`fixtures/${name}`, import.meta.url));
  return name.endsWith('.gz') ? gunzipSync(bytes) : bytes;
}

export function zipOf(files: Record<string, string | Uint8Array>) {
  return zipSync(Object.fromEntries(Object.entries(files).map(([name, content]) => [name, Buffer.from(content)])));
}

export const shapefileParts = () => unzipSync(fixture('points.zip'));

/** The table with its rows' cells, for a caller that knows a few names. */
export async function tableOf(content: string | Uint8Array, options = {}) {
  const known = (names: string[]) =>
    names.filter((name) => /^(ref|id|storeys( above ground)?|flats|units)$/i.test(name)).length;
  const table = await openTable(sourceOf(content), options, known);
  const records = [];
  for await (const batch of table.records()) records.push(...batch);
  return { ...table, records, cells: records.map(({ cells }) => cells) };
}

export function ods(sheets: string, styles = '') {
  const content = `<office:document-content>${styles}<office:spreadsheet>${sheets}</office:spreadsheet></office:document-content>`;
  return zipOf({ 'META-INF/manifest.xml': '<manifest/>', 'content.xml': content });
}

export function odsCell(value: string | number, attributes = '') {
  const type = typeof value === 'number' ? `"float" office:value="${value}"` : '"string"';
  return `<table:table-cell office:value-type=${type} ${attributes}><text:p>${value}</text:p></table:table-cell>`;
}

export function odsSheet(name: string, rows: string[][], attributes = '') {
  const body = rows.map((cells) => `<table:table-row>${cells.join('')}</table:table-row>`);
  return `<table:table table:name="${name}" ${attributes}>${body.join('')}</table:table>`;
}
