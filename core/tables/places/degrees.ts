// Gives a table's coordinates in degrees of WGS 84, whatever system they came in.
import { InputError } from '../../common/errors.ts';
import { isGeometry, parseDegrees, parsePair } from '../cells/coordinates.ts';
import { numberReadings, plainForms } from '../cells/numbers.ts';
import { quote, squash } from '../cells/values.ts';
import { type Cell, firstRecords, type RawRecord, type Table, textOf } from '../records.ts';
import type { System } from './systems.ts';

const SAMPLED_ROWS = 200;
const COORDINATE = '(?:geo|gis|point|centroid|grid|os|bng|utm|rd|k?c?oord(?:inates?|inaten?|inaat|onnee|enada)?)*';
/** East and north, in the order of trust. */
const AXIS_NAMES = [
  ['longitude|long?|lng', 'latitude|lat'],
  ['eastings?|rechtswert|ostwert', 'northings?|hochwert|nordwert'],
  ['x', 'y'],
  ['east|ost|e', 'north|nord|n'],
].map((pair) => pair.map((names) => new RegExp(`^${COORDINATE}(?:${names})${COORDINATE}(?:m|ft|l93|lv95|\\d{4,5})?$`)));

export interface PlaceOptions {
  crs?: string;
  /** The columns that the user names as `longitude` and `latitude`, or as `coordinates`. */
  map?: Record<string, string>;
}

/** Read loosely, a number with a mark for its thousands could be degrees or metres. */
function readingsOf(cell: Cell | undefined): number[] {
  if (typeof cell === 'number') return [cell];
  const text = plainForms(textOf(cell));
  const { point, comma } = numberReadings(text);
  return [point ?? parseDegrees(text), comma]
    .filter((value) => value !== undefined)
    .sort((one, other) => Math.abs(one) - Math.abs(other));
}

function couldBeDegrees(x = 0, y = 0): boolean {
  return Math.abs(x) <= 180 && Math.abs(y) <= 180;
}

function mappedPlace(header: string[], name: string | undefined): number {
  if (!name) return -1;
  if (header.includes(name)) return header.indexOf(name);
  return /^#\d+$/.test(name)
    ? Number(name.slice(1)) - 1
    : header.findIndex((column) => squash(column) === squash(name));
}

/** The places of the columns for east and north. */
function findAxes(header: string[], sample: RawRecord[], map: PlaceOptions['map'] = {}): number[] | undefined {
  const mapped = [map.longitude, map.latitude].map((name) => mappedPlace(header, name));
  if (!mapped.includes(-1)) return mapped;
  if (map.longitude === '' || map.latitude === '') return undefined;
  const whole = header.map((name) => squash(name.slice(0, 40)));
  // Under a heading such as "Position", the last word tells.
  const lastWords = header.map((name) => squash(name.slice(name.lastIndexOf(' ') + 1).slice(0, 40)));
  const placesIn = (names: string[]) => (pair: RegExp[]) =>
    pair.map((pattern) => names.findIndex((name) => pattern.test(name)));
  const pairs = [...AXIS_NAMES.map(placesIn(whole)), ...AXIS_NAMES.slice(0, -1).map(placesIn(lastWords))];
  const found = pairs.filter((places) => !places.includes(-1));
  return (
    found.find((places) => sample.some(({ cells }) => places.every((place) => readingsOf(cells[place]).length > 0))) ??
    found[0]
  );
}

/** Degrees stay as they are under a projected system: one option serves several files, and 0 0 stands for no place. */
function converted(system: System, x: number, y: number): number[] | undefined {
  return (system.isProjected ? couldBeDegrees(x, y) : x === 0 && y === 0) ? undefined : system.toDegrees(x, y);
}

function convertRow(cells: Cell[], system: System, axes: number[] | undefined, pairPlace: number): void {
  for (const [place, cell] of cells.entries()) {
    const pair = typeof cell === 'string' && (place === pairPlace || isGeometry(cell)) ? parsePair(cell) : undefined;
    const point = pair && converted(system, pair.first, pair.second);
    if (point) cells[place] = `POINT (${point.join(' ')})`;
  }
  if (!axes) return;
  const [x, y] = axes.map((place) => readingsOf(cells[place]).at(system.isProjected ? -1 : 0));
  const point = x === undefined || y === undefined ? undefined : converted(system, x, y);
  if (point) [cells[axes[0]], cells[axes[1]]] = point;
}

export async function inDegrees(table: Table, { crs, map }: PlaceOptions): Promise<Table> {
  const sample = await firstRecords(table.records, SAMPLED_ROWS);
  const { header, warnings } = table;
  const geometries = sample.flatMap(({ cells }) => cells.map(textOf).filter(isGeometry));
  const own = table.crs ?? geometries.map((text) => /^SRID=(\d+)/i.exec(text)?.[1]).find(Boolean);
  const found = geometries.length > 0 && !map?.longitude ? undefined : findAxes(header, sample, map);
  const points = found
    ? sample.map(({ cells }) => found.map((place) => readingsOf(cells[place])[0])).filter(([x]) => x !== undefined)
    : geometries.flatMap((text) => parsePair(text) ?? []).map(({ first, second }) => [first, second]);
  const placed = points.filter(([x, y]) => x !== 0 || y !== 0);
  const onGrid = placed.filter(([x, y]) => !couldBeDegrees(x, y)).length * 2 > placed.length;

  const stated = crs ?? own;
  // The list of systems is large, and most files need none.
  const system = stated === undefined ? undefined : (await import('./systems.ts')).findSystem(stated);
  if (crs !== undefined && !system) {
    throw new InputError(
      `--crs ${quote(crs)} is not known; give a code such as EPSG:27700, or the system's PROJ string or well-known text`,
    );
  }
  if (!system || (onGrid && !system.isProjected)) {
    const cause = own === undefined || system ? 'are not degrees' : `are in a system that is not known, ${quote(own)}`;
    // Metres under the name of degrees are the caller's to report, with the other columns that belie their names.
    if (onGrid && !(found && AXIS_NAMES[0][1].test(squash(header[found[1]] ?? ''))))
      warnings.push(`The coordinates ${cause}. To use them, name their system with --crs, such as --crs EPSG:27700.`);
    return table;
  }
  if (system.isPlain) return table;

  const axes = system.isProjected && placed.length > 0 && !onGrid ? undefined : found;
  const pairPlace = mappedPlace(header, map?.coordinates);
  if (axes) {
    const [east, north] = axes.map((place) => quote(header[place]));
    warnings.push(
      `${east} (east) and ${north} (north) were converted from ${quote(system.name)} to longitude and latitude.`,
    );
    if (!map?.longitude || !map.latitude) {
      // Unless the user knows them by their names, these are what the cells now hold.
      for (const [axis, place] of axes.entries()) header[place] = axis === 0 ? 'longitude' : 'latitude';
    }
  } else if (crs !== undefined && placed.length === 0 && pairPlace < 0) {
    warnings.push(
      '--crs was given, but no coordinates were found in the first rows. --map longitude=EAST --map latitude=NORTH names their columns.',
    );
  }
  if (system.lacksShift) {
    warnings.push(
      `The datum of ${quote(system.name)} is not known, so places may be some hundred metres out. --crs with its EPSG code may mend that.`,
    );
  }
  return {
    ...table,
    async *records() {
      for await (const batch of table.records()) {
        for (const { cells } of batch) convertRow(cells, system, axes, pairPlace);
        yield batch;
      }
    },
  };
}
