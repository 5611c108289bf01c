import { Memo } from '../../common/memo.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import type { Rooms } from '../geometry.ts';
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
  readonly #flatFires = new Memo<FlatFires>(KEPT_RUNS);
  readonly #ownFires = new Memo<FlatFires>(KEPT_RUNS);
  readonly #corridorFires = new Memo<CorridorFires>(KEPT_RUNS);

  constructor(parameters: ParameterValues) {
    this.#parameters = parameters;
  }

  in(rooms: Rooms, own: OwnAsets): AsetTable {
    const fires = this.#inFlat(rooms);
    const hasOwn = (own.aset_flat_s ?? own.aset_corridor_s ?? own.aset_stair_s) !== undefined;
    return { inFlat: hasOwn ? this.#withOwn(fires, own) : fires, inCorridor: this.#inCorridor(rooms) };
  }

  #inFlat(rooms: Rooms): FlatFires {
    const keys = [rooms.ceilingHeightM, rooms.corridorWidthM, rooms.corridorLengthM, rooms.flatAreaM2];
    const known = this.#flatFires.find(keys);
    if (known) return known;
    const fires = simulateFlatFires({ ...rooms, stairHeightM: STAIR_BEHIND_SHUT_DOOR_M }, this.#parameters);
    return this.#flatFires.add(keys, fires);
  }

  #withOwn(fires: FlatFires, own: OwnAsets): FlatFires {
    const keys = [fires.serial, own.aset_flat_s ?? 0, own.aset_corridor_s ?? 0, own.aset_stair_s ?? 0];
    return this.#ownFires.get(keys, () => withOwnAsets(fires, own));
  }

  #inCorridor(rooms: Rooms): CorridorFires {
    const keys = [rooms.ceilingHeightM, rooms.corridorWidthM, rooms.corridorLengthM, rooms.stairHeightM];
    const known = this.#corridorFires.find(keys);
    if (known) return known;
    const fires = simulateCorridorFires({ ...rooms, flatAreaM2: FLAT_BEHIND_SHUT_DOOR_M2 }, this.#parameters);
    return this.#corridorFires.add(keys, fires);
  }
}
