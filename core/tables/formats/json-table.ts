import { CODE_FENCE } from '../../common/documents.ts';
import { InputError } from '../../common/errors.ts';
import { isFields, parseJson } from '../../common/json.ts';
import type { TextFile } from '../bytes/text.ts';
import { checkRow } from '../limits.ts';
import type { Cell, Parts, RawRecord, Table } from '../records.ts';
import { Flattener } from './flattener.ts';
import { JsonCutter } from './json-frames.ts';
import { type JsonLayout, type ListedColumn, readLayouts } from './json-layout.ts';

/** Where GeoJSON, ArcGIS, Opendatasoft and OpenStreetMap keep a row's own fields. */
const WRAPPERS = new Set(['properties', 'attributes', 'fields', 'tags']);

type Item = { row: number; text: string };
type Items = () => AsyncIterable<Item[]>;

function listedCells(values: unknown[], columns: ListedColumn[], flattener: Flattener): Cell[] {
  const cells: Cell[] = [];
  for (const [place, { name, parts }] of columns.entries()) {
    const value = values[place];
    if (name === undefined) continue;
    const named = parts && Array.isArray(value) && Object.fromEntries(parts.map((part, at) => [part, value[at]]));
    flattener.put(cells, name, named || value);
  }
  return cells;
}

function recordOf({ row, text }: Item, columns: ListedColumn[] | undefined, flattener: Flattener): RawRecord {
  let value: unknown;
  try {
    value = parseJson(text);
  } catch (error) {
    return { row, cells: [], fault: error instanceof InputError ? error.message : 'not valid JSON' };
  }
  if (columns && Array.isArray(value)) {
    if (value.length === columns.length) return { row, cells: listedCells(value, columns, flattener) };
    return { row, cells: [], fault: `${value.length} values where ${columns.length} columns are named` };
  }
  if (!isFields(value)) return { row, cells: [], fault: 'not an object with named fields' };
  const cells: Cell[] = [];
  const wrapped: Record<string, unknown>[] = [];
  for (const key in value) {
    const entry = value[key];
    if (WRAPPERS.has(key) && isFields(entry)) wrapped.push(entry);
    else if (key !== 'type' || entry !== 'Feature') flattener.put(cells, key, entry);
  }
  // Last, so that a row's own id wins over that of the feature around it.
  for (const fields of wrapped) for (const key in fields) flattener.put(cells, key, fields[key]);
  return { row, cells };
}

/** A line at a time, so that a broken line costs only itself. */
function linesOf(file: TextFile): Items {
  return async function* () {
    let pending = '';
    let row = 0;
    const numbered = (lines: string[]): Item[] => {
      const items: Item[] = [];
      for (const line of lines) {
        checkRow(++row, line.length);
        // A JSON text sequence starts each line with a record separator.
        const text = line.replace('\x1e', '').trim();
        if (text !== '' && !text.startsWith('//') && !CODE_FENCE.test(text)) items.push({ row, text });
      }
      return items;
    };
    for await (const piece of file.pieces()) {
      const lines = (pending + piece).split('\n');
      pending = lines.pop() ?? '';
      yield numbered(lines);
      checkRow(row + 1, pending.length);
    }
    yield numbered([pending]);
  };
}

/** The items of a list, or with none the values at the top. */
function itemsOf(file: TextFile, list: string | undefined): Items {
  return async function* () {
    const cutter = new JsonCutter(list === undefined);
    let row = 0;
    for await (const piece of file.pieces()) {
      const frames = cutter.cut(piece).filter((frame) => frame.list === (list ?? ''));
      yield frames.map(({ text }) => ({ row: ++row, text }));
    }
    cutter.finish();
  };
}

/** The text from its first bracket on, if it is JSON. A CSV header can start with a bracket too, as in [id]. */
export function jsonStart(head: string): string | undefined {
  const start = head.replace(/^(?:[\s\p{Cc}]|\/\/.*\n|\/\*[\s\S]*?\*\/|```\w*){0,1000}/u, '');
  return /^(\{\s*["}/']|\[\s*[{[\]"/]|\[\s*(null|\d+)\s*,|[[{]\s*$)/.test(start) ? start : undefined;
}

function isJsonLines(start: string, name: string): boolean {
  if (!start.startsWith('{')) return false;
  const [first, second = ''] = start.split(/\n[\s\p{Cc}]*/u, 2);
  return /\.(jsonl|ndjson|geojsonl)(\.gz)?$/i.test(name) || (first.trimEnd().endsWith('}') && second.startsWith('{'));
}

/** One part for each list that `wanted` picks. */
export async function jsonLists(
  file: TextFile,
  start: string,
  name: string,
  wanted: string | undefined,
): Promise<Parts> {
  const byLine = isJsonLines(start, name);
  const layouts: JsonLayout[] =
    byLine || start.startsWith('[') ? [{ list: '', warnings: [] }] : await readLayouts(file, wanted);
  const open = async ({ list, columns, crs, warnings }: JsonLayout): Promise<Table> => {
    const items = byLine ? linesOf(file) : itemsOf(file, list);
    const flattener = new Flattener();
    return {
      format: byLine ? 'jsonl' : /"type"\s*:\s*"Feature/.test(start) ? 'geojson' : 'json',
      encoding: file.encoding,
      header: flattener.header,
      crs,
      warnings: [...file.warnings, ...warnings],
      async *records() {
        for await (const batch of items()) yield batch.map((item) => recordOf(item, columns, flattener));
      },
    };
  };
  return { kind: 'list', parts: layouts.map((layout) => ({ name: layout.list ?? '', open: () => open(layout) })) };
}
