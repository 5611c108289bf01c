import { rounded } from '../../common/rounding.ts';
import { ACTIONS } from '../../parameters/vocabulary.ts';
import { type MapCell, REPORT_MAP_CELLS } from '../summary.ts';
import { ExactSums } from './exact-sums.ts';

/** The finest cells are 360 / 2^26 degrees across, about 0.6 m. A cell's key holds its row and its column. */
const FINEST_COLUMNS = 2 ** 26;
const KEY_STRIDE = FINEST_COLUMNS + 1;
const SLOT = { buildings: 0, latitude: 1, longitude: 2, deaths: 3 };

interface Cell {
  sums: ExactSums;
  action: number;
}

/** Buildings on a grid whose cells double in size until few enough are filled. The order of adding does not matter. */
export class MapGrid {
  #cells = new Map<number, Cell>();
  #cellWidth = 1;

  /** `action` is a place in ACTIONS. */
  add(latitude: number, longitude: number, deaths: number, action: number): void {
    const place = (degrees: number): number => Math.floor(((degrees / 360) * FINEST_COLUMNS) / this.#cellWidth);
    const { sums } = this.#cellAt(place(latitude + 90) * KEY_STRIDE + place(longitude + 180), action);
    sums.add(SLOT.deaths, deaths);
    sums.add(SLOT.buildings, 1);
    sums.add(SLOT.latitude, latitude);
    sums.add(SLOT.longitude, longitude);
    while (this.#cells.size > REPORT_MAP_CELLS) this.#coarsen();
  }

  /** Each at the mean position of its buildings. */
  cells(): MapCell[] {
    return [...this.#cells]
      .sort(([first], [second]) => first - second)
      .map(([, { sums, action }]) => {
        const buildings = sums.value(SLOT.buildings);
        const mean = (slot: number): number => Number((sums.value(slot) / buildings).toFixed(6));
        return {
          latitude: mean(SLOT.latitude),
          longitude: mean(SLOT.longitude),
          buildings,
          deaths_per_year: rounded(sums.value(SLOT.deaths)),
          action: ACTIONS[action],
        };
      });
  }

  #cellAt(key: number, action: number): Cell {
    let cell = this.#cells.get(key);
    if (cell === undefined) {
      cell = { sums: new ExactSums(), action };
      this.#cells.set(key, cell);
    }
    cell.action = Math.min(cell.action, action);
    return cell;
  }

  #coarsen(): void {
    const finer = this.#cells;
    this.#cells = new Map();
    this.#cellWidth *= 2;
    for (const [key, { sums, action }] of finer) {
      const column = key % KEY_STRIDE;
      const row = (key - column) / KEY_STRIDE;
      this.#cellAt((row >> 1) * KEY_STRIDE + (column >> 1), action).sums.merge(sums);
    }
  }
}
