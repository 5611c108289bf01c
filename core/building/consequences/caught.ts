import type { Outcome } from '../../methods/event-tree/event-tree.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import { toSetCoefficients } from '../likelihood/subsets.ts';
import { type Circumstance, PLACED_STATES, placeOffset, type Scenario, STATES, scenarioOf } from '../scenarios.ts';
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

/** Households caught by a growing fire, on one basis. */
export interface CaughtTable {
  layout: Layout;
  circumstances: Outcome<Circumstance>[];
  /** Most scenarios share their margins with others, and so their outcome. */
  outcomes: Caught[];
  /** For each state of each circumstance in turn, its place in `outcomes`. */
  outcomeOf: Uint16Array;
  /** The chance of being caught, as coefficients of the placed sets of defences. */
  mean: Record<Zone, number[]>;
}

export function tabulateCaught(
  basis: BasisName,
  layout: Layout,
  circumstances: Outcome<Circumstance>[],
  parameters: ParameterValues,
): CaughtTable {
  const outcomes: Caught[] = [];
  const outcomeOf = new Uint16Array(circumstances.length * STATES);
  const mean = { flat: new Array(PLACED_STATES).fill(0), floor: new Array(PLACED_STATES).fill(0) };
  const known: { scenario: Scenario; margins: Margins }[] = [];

  circumstances.forEach(({ path, probability }, circumstance) => {
    for (let state = 0; state < STATES; state++) {
      const scenario = scenarioOf(path, state);
      const margins = marginsOf(scenario, layout.asets, layout.movement, parameters);
      let place = known.findIndex((each) => isAlike(each.scenario, each.margins, scenario, margins));
      if (place < 0) {
        place = known.push({ scenario, margins }) - 1;
        outcomes.push(caughtIn(scenario, EXPOSURES[basis](scenario, margins, parameters, layout.movement.startFactor)));
      }
      outcomeOf[circumstance * STATES + state] = place;
      mean.flat[placeOffset(path) + state] += probability * outcomes[place].flat;
      mean.floor[placeOffset(path) + state] += probability * outcomes[place].floor;
    }
  });

  toSetCoefficients(mean.flat, STATES);
  toSetCoefficients(mean.floor, STATES);
  return { layout, circumstances, outcomes, outcomeOf, mean };
}

function isAlike(scenario: Scenario, margins: Margins, other: Scenario, { flatS, floorS }: Margins): boolean {
  const sameMargins = margins.floorS === floorS && margins.flatS === flatS;
  return sameMargins && scenario.sprinklers === other.sprinklers && scenario.inCorridor === other.inCorridor;
}

function caughtIn({ inCorridor }: Scenario, exposures: Exposure[]): Caught {
  const caught = { inCorridor, exposures, flat: 0, floor: 0 };
  for (const { probability, flatCaught, neighbourCaught } of exposures) {
    caught.flat += probability * flatCaught;
    caught.floor += probability * neighbourCaught;
  }
  return caught;
}

/** A corridor's fire has every flat on the floor for a neighbour. */
export function neighboursOf(inCorridor: boolean, flats: number): number {
  return inCorridor ? flats : flats - 1;
}

/**
 * Entry k is the chance that k households are caught with a neighbour among them, and entry 0 that the fire's own is
 * caught alone. Neighbours are caught independently, so their number is binomial.
 */
export function householdsCaught({ inCorridor, exposures }: Caught, flats: number): number[] {
  const neighbours = neighboursOf(inCorridor, flats);
  const chances = new Array<number>(flats + 1).fill(0);
  for (const { probability, flatCaught, neighbourCaught } of exposures) {
    const spared = 1 - neighbourCaught;
    chances[0] += probability * flatCaught * spared ** neighbours;
    let ways = probability;
    for (let count = 1; count <= neighbours && neighbourCaught > 0; count++) {
      ways *= (neighbourCaught * (neighbours - count + 1)) / count;
      const chance = ways * spared ** (neighbours - count);
      chances[count] += chance * (1 - flatCaught);
      if (flatCaught > 0) chances[count + 1] += chance * flatCaught;
    }
  }
  return chances;
}
