import { zeros } from '../../common/numbers.ts';
import type { Outcome } from '../../methods/event-tree/event-tree.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import { type Circumstance, STATES, scenarioOf } from '../scenarios.ts';
import type { AsetTable } from './aset.ts';
import { type BasisName, EXPOSURES, type Exposure } from './bases.ts';
import { type Margins, marginsOf } from './margins.ts';
import type { Movement } from './rset.ts';

/** All that the consequences of a fire depend on. No failure probability is among it. */
export interface Layout {
  asets: AsetTable;
  movement: Movement;
}

export type Zone = 'flat' | 'floor';

/** Who is caught in one scenario. `flat` is the chance for the fire's own household, and `floor` for each neighbour. */
export interface Caught extends Record<Zone, number> {
  inCorridor: boolean;
  exposures: Exposure[];
}

/** For each state of each circumstance in turn. Scenarios with the same margins share one object. */
export function caughtByScenario(
  basis: BasisName,
  { asets, movement }: Layout,
  circumstances: Outcome<Circumstance>[],
  parameters: ParameterValues,
): Caught[] {
  const all: Caught[] = [];
  const known: { margins: Margins; sprinklers: boolean; caught: Caught }[] = [];
  for (const { path } of circumstances) {
    for (let state = 0; state < STATES; state++) {
      const scenario = scenarioOf(path, state);
      const { sprinklers, inCorridor } = scenario;
      const margins = marginsOf(scenario, asets, movement, parameters);
      let caught = known.find(
        (each) =>
          each.margins.floorS === margins.floorS &&
          each.margins.flatS === margins.flatS &&
          each.sprinklers === sprinklers &&
          each.caught.inCorridor === inCorridor,
      )?.caught;
      if (caught === undefined) {
        caught = caughtIn(inCorridor, EXPOSURES[basis](scenario, margins, parameters, movement.startFactor));
        known.push({ margins, sprinklers, caught });
      }
      all.push(caught);
    }
  }
  return all;
}

function caughtIn(inCorridor: boolean, exposures: Exposure[]): Caught {
  let flat = 0;
  let floor = 0;
  for (const { probability, flatCaught, neighbourCaught } of exposures) {
    flat += probability * flatCaught;
    floor += probability * neighbourCaught;
  }
  return { inCorridor, exposures, flat, floor };
}

/** A corridor's fire has every flat on the floor for a neighbour. */
export function neighboursOf(inCorridor: boolean, flats: number): number {
  return inCorridor ? flats : flats - 1;
}

/**
 * Entry k is the chance that k households are caught with a neighbour among them, and entry 0 that the fire's own is
 * one of those. Neighbours are caught independently, so their number is binomial.
 */
export function householdsCaught({ inCorridor, exposures }: Caught, flats: number): number[] {
  const neighbours = neighboursOf(inCorridor, flats);
  const chances = zeros(flats + 1);
  const binomial = zeros(neighbours + 1);
  for (const { probability, flatCaught, neighbourCaught } of exposures) {
    binomial[0] = probability;
    for (let count = 1; count <= neighbours; count++) {
      binomial[count] = (binomial[count - 1] * neighbourCaught * (neighbours - count + 1)) / count;
    }
    let restEscape = 1;
    for (let count = neighbours; count > 0; count--) {
      const chance = binomial[count] * restEscape;
      chances[count] += chance * (1 - flatCaught);
      if (flatCaught > 0) chances[count + 1] += chance * flatCaught;
      chances[0] += chance * flatCaught;
      restEscape *= 1 - neighbourCaught;
    }
  }
  return chances;
}
