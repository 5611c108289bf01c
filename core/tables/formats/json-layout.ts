// What a JSON object says around its rows: which list holds them, their columns, their system and their count.
import { isFields, parseJson } from '../../common/json.ts';
import type { TextFile } from '../bytes/text.ts';
import { INTAKE_LIMITS, tooManyColumns } from '../limits.ts';
import { choosePart, isPattern, partsMatching } from '../parts.ts';
import { detached } from '../records.ts';
import { JsonCutter } from './json-frames.ts';

const USUAL_LIST = /(^|\.)(features|buildings|records|rows|data|results?|items|elements|value)$/i;
const ROW_LISTS = ['features', 'buildings', 'data', 'records', 'result.records'];
/** Where Socrata, CKAN and pandas name the values of rows that are lists. */
const COLUMN_LIST = /(^|\.)(columns|fields)$/;
const MOST_LISTS = 100;

export interface ListedColumn {
  /** None for a portal's own bookkeeping. */
  name?: string;
  /** The names of the values in a cell that is itself a list, as Socrata's locations are. */
  parts?: string[];
}

export interface JsonLayout {
  /** None where the file is one building. */
  list?: string;
  columns?: ListedColumn[];
  crs?: string;
  warnings: string[];
}

interface FoundList {
  name: string;
  rows: number;
  hasObjects: boolean;
  hasLists: boolean;
  columns: ListedColumn[];
}

function parsed(text: string): unknown {
  try {
    return parseJson(text);
  } catch {
    return undefined;
  }
}

function valueAt(root: unknown, path: string): unknown {
  return path.split('.').reduce((value, key) => (isFields(value) ? value[key] : undefined), root);
}

function listedColumn(description: unknown): ListedColumn {
  if (!isFields(description)) return { name: String(description) };
  const { name, id, fieldName, subColumnTypes } = description;
  // Socrata's :id and :position would pass for a building's.
  if (typeof fieldName === 'string' && fieldName.startsWith(':')) return {};
  const label = [name, fieldName, id].find((text) => typeof text === 'string') ?? '';
  return { name: label, parts: Array.isArray(subColumnTypes) ? subColumnTypes.slice(0, 10).map(String) : undefined };
}

/** GeoJSON's member of 2008, or ArcGIS's. */
function systemIn(envelope: unknown): string | undefined {
  const paths = [
    'crs.properties.name',
    'crs.properties.code',
    ...['latestWkid', 'wkid', 'wkt'].map((key) => `spatialReference.${key}`),
  ];
  const found = paths
    .map((path) => valueAt(envelope, path))
    .find((value) => typeof value === 'string' || typeof value === 'number');
  return found?.toString();
}

/** A portal's API answers a page at a time, and a saved answer looks like a whole register. */
function pagingWarnings(envelope: unknown, rows: number): string[] {
  const totals = ['result.total', 'total_count', 'nhits', 'numberMatched', 'totalFeatures'];
  const total = totals.map((path) => valueAt(envelope, path)).find((value) => typeof value === 'number');
  const isCut = ['exceededTransferLimit', 'properties.exceededTransferLimit'].some(
    (path) => valueAt(envelope, path) === true,
  );
  if (!isCut && (total ?? 0) <= rows) return [];
  const whole = total === undefined ? 'more' : total.toLocaleString('en');
  return [
    `The file is one page of an answer: it holds ${rows.toLocaleString('en')} rows, and says that there are ${whole}. Download the whole table.`,
  ];
}

/** Reads to the end, as a system or the columns' names may follow the rows. */
async function survey(file: TextFile): Promise<{ lists: FoundList[]; envelope: unknown }> {
  const cutter = new JsonCutter(false);
  const found = new Map<string, FoundList>();
  for await (const piece of file.pieces()) {
    for (const { list: name, text } of cutter.cut(piece)) {
      if (!found.has(name) && found.size < MOST_LISTS) {
        found.set(name, { name: detached(name), rows: 0, hasObjects: false, hasLists: false, columns: [] });
      }
      const list = found.get(name);
      if (!list) continue;
      list.rows++;
      list.hasObjects ||= text.startsWith('{');
      list.hasLists ||= text.startsWith('[');
      if (COLUMN_LIST.test(name) && list.rows <= INTAKE_LIMITS.columns) list.columns.push(listedColumn(parsed(text)));
    }
  }
  cutter.finish();
  // Without the code fence or the like that may lie around it.
  const { envelope } = cutter;
  return {
    lists: [...found.values()],
    envelope: parsed(envelope.slice(envelope.indexOf('{'), envelope.lastIndexOf('}') + 1)),
  };
}

/** The layout of the list that holds the rows, or of each that a pattern picks. */
export async function readLayouts(file: TextFile, wanted: string | undefined): Promise<JsonLayout[]> {
  const { lists, envelope } = await survey(file);
  const naming = lists
    .filter(({ columns }) => columns.length > 0)
    .sort((one, other) => one.name.length - other.name.length)
    .at(0);
  const offered = lists.filter(({ hasObjects, hasLists }) => hasObjects || (hasLists && naming));
  const usual = offered.filter(({ name }) => USUAL_LIST.test(name));
  const isEmptied = (path: string): boolean => Array.isArray(valueAt(envelope, path));
  // With no rows in any list, the file is a collection of none, or else one building.
  if (offered.length === 0 || (naming && usual.length === 0 && wanted === undefined && ROW_LISTS.some(isEmptied))) {
    return [{ list: ROW_LISTS.find(isEmptied), warnings: [] }];
  }
  const features = offered.filter(({ name }) => name === 'features');
  const likely = [features, usual].find((some) => some.length > 0) ?? offered;
  const chosen = isPattern(wanted)
    ? partsMatching('list', wanted === '*' ? likely : offered, wanted)
    : [choosePart('list', wanted === undefined ? likely : offered, wanted)];
  return chosen.map(({ name, rows, hasLists }) => {
    if (hasLists && naming && naming.rows > INTAKE_LIMITS.columns) throw tooManyColumns();
    return { list: name, columns: naming?.columns, crs: systemIn(envelope), warnings: pagingWarnings(envelope, rows) };
  });
}
