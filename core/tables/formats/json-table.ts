import { CODE_FENCE } from '../../common/documents.ts';
import { InputError } from '../../common/errors.ts';
import { parseJson } from '../../common/json.ts';
import type { TextFile } from '../bytes/text.ts';
import { geometryAsText } from '../cells/coordinates.ts';
import { choosePart } from '../choose-part.ts';
import { checkRow, INTAKE_LIMITS, tooManyColumns } from '../limits.ts';
import type { Cell, RawRecord, Table } from '../records.ts';
import { type Frame, JsonCutter } from './json-frames.ts';

/** Where GeoJSON, ArcGIS, Opendatasoft and OpenStreetMap keep a row's own fields. */
const WRAPPERS = new Set(['properties', 'attributes', 'fields', 'tags']);
const USUAL_LIST = /(^|\.)(features|buildings|records|rows|data|results?|items|elements|value)$/i;
const MOST_LISTS = 100;

type JsonObject = Record<string, unknown>;
type Item = { row: number; text: string };
type Items = () => AsyncIterable<Item[]>;

function isObject(value: unknown): value is JsonObject {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Turns objects into rows. A nested key makes a column such as findings.p01. */
class Flattener {
  readonly header: string[] = [];
  private readonly columns = new Map<string, number>();

  record(row: number, text: string): RawRecord {
    let value: unknown;
    try {
      value = parseJson(text);
    } catch (error) {
      return { row, cells: [], fault: error instanceof InputError ? error.message : 'not valid JSON' };
    }
    if (!isObject(value)) return { row, cells: [], fault: 'not an object with named fields' };
    const cells: Cell[] = [];
    const wrapped: JsonObject[] = [];
    for (const key in value) {
      const entry = value[key];
      if (WRAPPERS.has(key) && isObject(entry)) wrapped.push(entry);
      else if (key !== 'type' || entry !== 'Feature') this.put(cells, key, entry);
    }
    // Last, so that a row's own id wins over that of the feature around it.
    for (const fields of wrapped) for (const key in fields) this.put(cells, key, fields[key]);
    return { row, cells };
  }

  private put(cells: Cell[], name: string, value: unknown): void {
    if (typeof value === 'number' || typeof value === 'string') this.set(cells, name, value);
    else if (!isObject(value)) this.set(cells, name, value === null ? '' : JSON.stringify(value));
    else {
      const geometry = geometryAsText(value);
      if (geometry === undefined) for (const key in value) this.put(cells, `${name}.${key}`, value[key]);
      else this.set(cells, name, geometry);
    }
  }

  private set(cells: Cell[], name: string, cell: Cell): void {
    let column = this.columns.get(name);
    if (column === undefined) {
      column = this.header.push(name) - 1;
      if (column >= INTAKE_LIMITS.columns) throw tooManyColumns();
      this.columns.set(name, column);
    }
    while (cells.length < column) cells.push('');
    cells[column] = cell;
  }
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

async function* framesOf(file: TextFile, topLevel: boolean): AsyncIterable<Frame[]> {
  const cutter = new JsonCutter(topLevel);
  for await (const piece of file.pieces()) yield cutter.cut(piece);
  cutter.finish();
}

/** The items of a list, or with none the values at the top. */
function itemsOf(file: TextFile, list: string | undefined): Items {
  return async function* () {
    let row = 0;
    for await (const frames of framesOf(file, list === undefined)) {
      yield frames.filter((frame) => frame.list === (list ?? '')).map(({ text }) => ({ row: ++row, text }));
    }
  };
}

/** The list that holds the rows, in a file that is an object. */
async function findList(file: TextFile, wanted: string | undefined): Promise<string | undefined> {
  const found = new Set<string>();
  for await (const frames of framesOf(file, false)) {
    for (const { list, text } of frames) if (text.startsWith('{') && found.size < MOST_LISTS) found.add(list);
    if (found.has(wanted ?? 'features')) return wanted ?? 'features';
  }
  const lists = [...found].map((name) => ({ name }));
  const usual = lists.filter(({ name }) => USUAL_LIST.test(name));
  // With no objects in any list, the file is one building, or a collection of none.
  if (lists.length === 0) return /"(features|buildings)"\s*:\s*\[/.exec(file.head)?.[1];
  return choosePart('list', wanted === undefined && usual.length > 0 ? usual : lists, wanted).name;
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

export async function openJson(
  file: TextFile,
  start: string,
  name: string,
  wanted: string | undefined,
): Promise<Table> {
  const byLine = isJsonLines(start, name);
  const list = byLine || start.startsWith('[') ? '' : await findList(file, wanted);
  const items = byLine ? linesOf(file) : itemsOf(file, list);
  const flattener = new Flattener();
  return {
    format: byLine ? 'jsonl' : /"type"\s*:\s*"Feature/.test(start) ? 'geojson' : 'json',
    encoding: file.encoding,
    header: flattener.header,
    warnings: file.warnings,
    async *records() {
      for await (const batch of items()) yield batch.map(({ row, text }) => flattener.record(row, text));
    },
  };
}
