// The matching buildings as a few thousand places at most, however many they are.
import { clamp } from '../../core/common/numbers.ts';
import { ACTIONS, VERDICTS } from '../../core/parameters/vocabulary.ts';
import type { BuildingQuery } from '../../events/buildings.ts';
import type { ResponseOf } from '../../events/routes.ts';
import type { MapCell } from '../../events/views.ts';
import type { ColumnReader } from '../store/index-object.ts';
import { coordinates, placesIn, select } from './selection.ts';

/** Up to this many, only buildings that would cover each other on a screen are merged. */
const MOST_SINGLES = 1500;
const CELLS_ACROSS = { few: 1024, many: 56 };
const SMALLEST_CELL_DEGREES = 2 ** -17;

class Cell {
  south = Infinity;
  west = Infinity;
  north = -Infinity;
  east = -Infinity;
  buildings = 0;
  latitudes = 0;
  longitudes = 0;
  /** Places in VERDICTS and ACTIONS. */
  verdict = 0;
  action: number = ACTIONS.length;

  add(latitude: number, longitude: number): void {
    this.south = Math.min(this.south, latitude);
    this.north = Math.max(this.north, latitude);
    this.west = Math.min(this.west, longitude);
    this.east = Math.max(this.east, longitude);
    this.latitudes += latitude;
    this.longitudes += longitude;
    this.buildings++;
  }

  describe(): MapCell {
    const { south, west, north, east, buildings } = this;
    return {
      latitude: Number((this.latitudes / buildings).toFixed(6)),
      longitude: Number((this.longitudes / buildings).toFixed(6)),
      buildings,
      worst_verdict: VERDICTS[this.verdict],
      most_urgent_action: ACTIONS[this.action],
      // Nine digits give back a number of 32 bits exactly.
      within: [south, west, north, east].map((degrees) => Number(degrees.toPrecision(9))).join(),
    };
  }
}

/** Heights and widths are powers of two, so that the cells stay put as the map is moved. */
function cellSize({ south, west, north, east, buildings }: Cell): { height: number; width: number } {
  const squeeze = clamp(Math.cos(((south + north) / 2) * (Math.PI / 180)), 0.1, 1);
  const across = buildings > MOST_SINGLES ? CELLS_ACROSS.many : CELLS_ACROSS.few;
  const span = Math.max(north - south, (east - west) * squeeze);
  const height = Math.max(SMALLEST_CELL_DEGREES, 2 ** Math.ceil(Math.log2(span / across)));
  return { height, width: height * 2 ** Math.round(Math.log2(1 / squeeze)) };
}

export async function mapOf(column: ColumnReader, query: BuildingQuery): Promise<ResponseOf<'getMap'>> {
  const [ranks, { latitudes, longitudes }, verdictOf, actionOf] = await Promise.all([
    select(column, query),
    coordinates(column),
    placesIn(column, 'verdict', VERDICTS),
    placesIn(column, 'action', ACTIONS),
  ]);
  const placed = ranks.filter((rank) => !Number.isNaN(latitudes[rank] + longitudes[rank]));
  const whole = new Cell();
  for (const rank of placed) whole.add(latitudes[rank], longitudes[rank]);

  const { height, width } = cellSize(whole);
  const rowLength = Math.ceil(360 / width) + 2;
  const cells = new Map<number, Cell>();
  for (const rank of placed) {
    const key = Math.floor(latitudes[rank] / height) * rowLength + Math.floor(longitudes[rank] / width);
    const cell = cells.get(key) ?? new Cell();
    if (cell.buildings === 0) cells.set(key, cell);
    cell.add(latitudes[rank], longitudes[rank]);
    cell.verdict = Math.max(cell.verdict, verdictOf(rank));
    cell.action = Math.min(cell.action, actionOf(rank));
  }
  return { cells: [...cells.values()].map((cell) => cell.describe()), unplaced: ranks.length - placed.length };
}
