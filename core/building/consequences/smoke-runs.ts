import type { Weighted } from '../../common/grids.ts';
import { Memo } from '../../common/memo.ts';
import { zeros } from '../../common/numbers.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import type { Geometry, Rooms } from '../geometry.ts';
import {
  type AsetTable,
  type CorridorFires,
  type FlatFires,
  type OwnAsets,
  simulateCorridorFires,
  simulateFlatFires,
  withOwnAsets,
} from './aset.ts';

const KEPT_RUNS = 2000;

// A fire meets these rooms only through a door's leak, so all their sizes share its runs.
const STAIR_BEHIND_SHUT_DOOR_M = 12;
const FLAT_BEHIND_SHUT_DOOR_M2 = 68;

/** The smoke model's times, remembered by the rooms. */
export class SmokeRuns {
  readonly #parameters: ParameterValues;
  readonly #keys = zeros(5);
  readonly #tables = new Memo<AsetTable>(KEPT_RUNS);
  readonly #flatFires = new Memo<FlatFires>(KEPT_RUNS);
  readonly #ownFires = new Memo<FlatFires>(KEPT_RUNS);
  readonly #corridorFires = new Memo<CorridorFires>(KEPT_RUNS);

  constructor(parameters: ParameterValues) {
    this.#parameters = parameters;
  }

  /** In the grid's nearest rooms. */
  nearest({ rooms }: Geometry, own: OwnAsets): Weighted<AsetTable>[] {
    return [{ value: this.#in(rooms, rooms.flatAreaM2, rooms.corridorLengthM, own), weight: 1 }];
  }

  /** In the rooms either side. */
  around({ rooms, flatAreasM2, corridorLengthsM }: Geometry, own: OwnAsets): Weighted<AsetTable>[] {
    const smoke: Weighted<AsetTable>[] = [];
    for (const area of flatAreasM2) {
      for (const corridor of corridorLengthsM) {
        smoke.push({ value: this.#in(rooms, area.value, corridor.value, own), weight: area.weight * corridor.weight });
      }
    }
    return smoke;
  }

  #in(rooms: Rooms, flatAreaM2: number, corridorLengthM: number, own: OwnAsets): AsetTable {
    const keys = this.#keys;
    keys[0] = flatAreaM2;
    keys[1] = corridorLengthM;
    keys[2] = rooms.ceilingHeightM;
    keys[3] = rooms.corridorWidthM;
    keys[4] = rooms.stairHeightM;
    const table =
      this.#tables.find(keys) ?? this.#tables.add(keys, this.#tableOf({ ...rooms, flatAreaM2, corridorLengthM }));
    if ((own.aset_flat_s ?? own.aset_corridor_s ?? own.aset_stair_s) === undefined) return table;
    return { inFlat: this.#withOwn(table.inFlat, own), inCorridor: table.inCorridor };
  }

  #tableOf(rooms: Rooms): AsetTable {
    const { flatAreaM2, ceilingHeightM, corridorLengthM, corridorWidthM, stairHeightM } = rooms;
    return {
      inFlat: this.#flatFires.get([ceilingHeightM, corridorWidthM, corridorLengthM, flatAreaM2], () =>
        simulateFlatFires({ ...rooms, stairHeightM: STAIR_BEHIND_SHUT_DOOR_M }, this.#parameters),
      ),
      inCorridor: this.#corridorFires.get([ceilingHeightM, corridorWidthM, corridorLengthM, stairHeightM], () =>
        simulateCorridorFires({ ...rooms, flatAreaM2: FLAT_BEHIND_SHUT_DOOR_M2 }, this.#parameters),
      ),
    };
  }

  #withOwn(fires: FlatFires, own: OwnAsets): FlatFires {
    const keys = [fires.serial, own.aset_flat_s ?? 0, own.aset_corridor_s ?? 0, own.aset_stair_s ?? 0];
    return this.#ownFires.get(keys, () => withOwnAsets(fires, own));
  }
}
