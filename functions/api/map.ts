// The matching buildings as a few thousand places at most, however many they are.
import { clamp } from '../../core/common/numbers.ts';
import { ACTIONS, VERDICTS } from '../../core/parameters/vocabulary.ts';
import type { BuildingQuery } from '../../events/buildings.ts';
import type { ResponseOf } from '../../events/routes.ts';
import type { MapCell } from '../../events/views.ts';
import type { ColumnReader } from '../store/index-object.ts';
import { coordinates, placesIn, select } from './selection.ts';

const MOST_CELLS = 3000;
/** At the finest, only buildings that would cover each other on a screen are merged. */
const MOST_ACROSS = 1024;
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

type Grid = (latitude: number, longitude: number) => number;

/** Ever coarser. Heights and widths are powers of two, so that the cells stay put as the map is moved. */
function* gridsOver({ south, west, north, east }: Cell): Generator<Grid, never> {
  const squeeze = clamp(Math.cos(((south + north) / 2) * (Math.PI / 180)), 0.1, 1);
  const span = Math.max(north - south, (east - west) * squeeze);
  for (let height = Math.max(SMALLEST_CELL_DEGREES, 2 ** Math.ceil(Math.log2(span / MOST_ACROSS))); ; height *= 2) {
    const width = height * 2 ** Math.round(Math.log2(1 / squeeze));
    const rowLength = Math.ceil(360 / width) + 2;
    yield (latitude, longitude) => Math.floor(latitude / height) * rowLength + Math.floor(longitude / width);
  }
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

  const cellsOn = (grid: Grid): Cell[] | undefined => {
    const cells = new Map<number, Cell>();
    for (const rank of placed) {
      const key = grid(latitudes[rank], longitudes[rank]);
      const cell = cells.get(key) ?? new Cell();
      if (cell.buildings === 0 && cells.set(key, cell).size > MOST_CELLS) return undefined;
      cell.add(latitudes[rank], longitudes[rank]);
      cell.verdict = Math.max(cell.verdict, verdictOf(rank));
      cell.action = Math.min(cell.action, actionOf(rank));
    }
    return [...cells.values()];
  };
  const grids = gridsOver(whole);
  let cells: Cell[] | undefined;
  while (!cells) cells = cellsOn(grids.next().value);
  return { cells: cells.map((cell) => cell.describe()), unplaced: ranks.length - placed.length };
}
