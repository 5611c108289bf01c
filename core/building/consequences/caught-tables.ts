// Who is caught, summed over the circumstances. A table is for the fires of one place and one way out, so it depends on
// few times, and a whole country's buildings share a few thousand tables.
import { Memo } from '../../common/memo.ts';
import { addScaled, doubles, zeros } from '../../common/numbers.ts';
import type { FloorMovement } from '../../methods/escape/movement.ts';
import type { Outcome } from '../../methods/event-tree/event-tree.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import { toSetCoefficients } from '../likelihood/subsets.ts';
import { type Circumstance, STATES } from '../scenarios.ts';
import type { AsetTable } from './aset.ts';
import type { BasisName } from './bases.ts';
import { type Caught, caughtByScenario, householdsCaught, type Layout, type Zone } from './caught.ts';
import type { Movement } from './rset.ts';

// About 80 MB when all are full.
const KEPT_COEFFICIENTS = 30_000;
const KEPT_HOUSEHOLDS = 40_000;

/** Only sprinklers and detection matter in the flat itself, and the first sets are theirs. */
export const FLAT_SETS = 4;

/** In a key, for a time that does not apply. */
const NONE = -1;

/** Undefined where the blocked exit was the only one. */
export type WayOut = FloorMovement | undefined;

/** The fires of one place, on one basis. What is remembered depends on its keys alone. */
export class CaughtTables {
  readonly inCorridor: boolean;
  readonly #basis: BasisName;
  readonly #parameters: ParameterValues;
  /** With the exit blocked in all, so that `movement.blocked` can stand for either way out. */
  readonly #circumstances: Outcome<Circumstance>[] = [];
  readonly #flat = new Memo<number[]>(KEPT_COEFFICIENTS);
  readonly #floor = new Memo<number[]>(KEPT_COEFFICIENTS);
  readonly #households = new Memo<number[]>(KEPT_HOUSEHOLDS);
  readonly #flatKeys = zeros(3);
  readonly #floorKeys = zeros(4);
  readonly #householdKeys = zeros(6);

  constructor(
    inCorridor: boolean,
    basis: BasisName,
    circumstances: Outcome<Circumstance>[],
    parameters: ParameterValues,
  ) {
    this.inCorridor = inCorridor;
    this.#basis = basis;
    this.#parameters = parameters;
    for (const { path, probability } of circumstances.filter((each) => each.path.inCorridor === inCorridor)) {
      const twin = this.#circumstances.find(
        (each) => each.path.concealed === path.concealed && each.path.nobodyRaisesAlarm === path.nobodyRaisesAlarm,
      );
      if (twin) twin.probability += probability;
      else this.#circumstances.push({ path: { ...path, exitBlocked: true }, probability });
    }
  }

  /** The chance that the fire's own household is caught, as coefficients of the sets of defences. */
  flat(asets: AsetTable, movement: Movement): number[] {
    const keys = this.#keysOf(this.#flatKeys, asets, movement);
    keys[2] = movement.flatS;
    return (
      this.#flat.find(keys) ??
      this.#flat.add(keys, this.#coefficients('flat', { asets, movement }, undefined).slice(0, FLAT_SETS))
    );
  }

  /** The same for each neighbour. */
  floor(asets: AsetTable, movement: Movement, wayOut: WayOut): number[] {
    const keys = this.#keysWith(this.#floorKeys, asets, movement, wayOut);
    return this.#floor.find(keys) ?? this.#floor.add(keys, this.#coefficients('floor', { asets, movement }, wayOut));
  }

  /** For each state in which a neighbour can be caught: its number, and then its `householdsCaught`. */
  households(asets: AsetTable, movement: Movement, wayOut: WayOut, flats: number): number[] {
    const keys = this.#keysWith(this.#householdKeys, asets, movement, wayOut);
    keys[4] = this.inCorridor ? NONE : movement.flatS;
    keys[5] = flats;
    return (
      this.#households.find(keys) ??
      this.#households.add(keys, this.#householdsByState({ asets, movement }, wayOut, flats))
    );
  }

  #keysOf(keys: number[], { inFlat, inCorridor }: AsetTable, movement: Movement): number[] {
    keys[0] = this.inCorridor ? inCorridor.serial : inFlat.serial;
    // The design basis has one time for setting off.
    keys[1] = this.#basis === 'design' ? NONE : movement.startFactor;
    return keys;
  }

  #keysWith(keys: number[], asets: AsetTable, movement: Movement, wayOut: WayOut): number[] {
    const usesSmokyStair = movement.usesStair && (this.inCorridor || asets.inFlat.reachesStair);
    keys[2] = wayOut ? wayOut.corridorS : Infinity;
    keys[3] = !usesSmokyStair ? NONE : wayOut ? wayOut.stairS : Infinity;
    return this.#keysOf(keys, asets, movement);
  }

  #caught({ asets, movement }: Layout, wayOut: WayOut): Caught[] {
    const layout = { asets, movement: { ...movement, blocked: wayOut } };
    return caughtByScenario(this.#basis, layout, this.#circumstances, this.#parameters);
  }

  #coefficients(zone: Zone, layout: Layout, wayOut: WayOut): number[] {
    const means = zeros(STATES);
    for (const [scenario, caught] of this.#caught(layout, wayOut).entries()) {
      means[scenario % STATES] += this.#circumstances[Math.floor(scenario / STATES)].probability * caught[zone];
    }
    return toSetCoefficients(means, STATES);
  }

  #householdsByState(layout: Layout, wayOut: WayOut, flats: number): number[] {
    const scenarios = this.#caught(layout, wayOut);
    const known = new Map<Caught, number[]>();
    const table: number[] = [];
    for (let state = 0; state < STATES; state++) {
      const mean = zeros(flats + 1);
      for (const [circumstance, { probability }] of this.#circumstances.entries()) {
        const caught = scenarios[circumstance * STATES + state];
        if (caught.floor === 0) continue;
        if (!known.has(caught)) known.set(caught, householdsCaught(caught, flats));
        addScaled(mean, 0, known.get(caught) as number[], probability);
      }
      if (mean.some((chance) => chance > 0)) table.push(state, ...mean);
    }
    return doubles(table);
  }
}
