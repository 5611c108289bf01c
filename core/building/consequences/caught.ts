import { zeros } from '../../common/numbers.ts';
import type { Outcome } from '../../methods/event-tree/event-tree.ts';
import type { ParameterValues } from '../../parameters/all.ts';
import { toSetCoefficients } from '../likelihood/subsets.ts';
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
  /** The three numbers of each `Exposure` in turn: thousands of tables are kept, and objects would fill the memory. */
  exposures: number[];
}

/** Only sprinklers and detection matter in the flat itself, and the first sets are theirs. */
export const FLAT_SETS = 4;

const NOBODY: Caught = { inCorridor: false, exposures: [], flat: 0, floor: 0 };

/** Households caught by the growing fires of one place, a flat or the corridor, on one basis. */
export interface CaughtTable {
  inCorridor: boolean;
  circumstances: Outcome<Circumstance>[];
  /** Most scenarios share their margins with others, and so their outcome. The first is for the other place's. */
  outcomes: Caught[];
  /** For each state of each circumstance in turn, its place in `outcomes`. */
  outcomeOf: Uint8Array;
  /** The chance of being caught in each zone, as coefficients of the sets of defences. */
  flat: number[];
  floor: number[];
  /** Each outcome's `householdsCaught` and then its `flat`, by the number of flats. Filled when first needed. */
  households: Map<number, number[]>;
}

export function tabulateCaught(
  basis: BasisName,
  inCorridor: boolean,
  layout: Layout,
  circumstances: Outcome<Circumstance>[],
  parameters: ParameterValues,
): CaughtTable {
  const outcomes = [NOBODY];
  const outcomeOf = new Uint8Array(circumstances.length * STATES);
  const mean = { flat: zeros(STATES), floor: zeros(STATES) };
  const known: (Margins & { sprinklers: boolean })[] = [];

  circumstances.forEach(({ path, probability }, circumstance) => {
    if (path.inCorridor !== inCorridor) return;
    for (let state = 0; state < STATES; state++) {
      const scenario = scenarioOf(path, state);
      const margins = marginsOf(scenario, layout.asets, layout.movement, parameters);
      const { flatS, floorS } = margins;
      const { sprinklers } = scenario;
      let place =
        1 + known.findIndex((each) => each.floorS === floorS && each.flatS === flatS && each.sprinklers === sprinklers);
      if (place === 0) {
        place = known.push({ flatS, floorS, sprinklers });
        outcomes.push(
          caughtIn(inCorridor, EXPOSURES[basis](scenario, margins, parameters, layout.movement.startFactor)),
        );
      }
      outcomeOf[circumstance * STATES + state] = place;
      mean.flat[state] += probability * outcomes[place].flat;
      mean.floor[state] += probability * outcomes[place].floor;
    }
  });

  toSetCoefficients(mean.flat, STATES).length = FLAT_SETS;
  toSetCoefficients(mean.floor, STATES);
  return { inCorridor, circumstances, outcomes, outcomeOf, flat: mean.flat, floor: mean.floor, households: new Map() };
}

function caughtIn(inCorridor: boolean, exposures: Exposure[]): Caught {
  const caught = { inCorridor, exposures: zeros(3 * exposures.length), flat: 0, floor: 0 };
  for (const [index, { probability, flatCaught, neighbourCaught }] of exposures.entries()) {
    caught.flat += probability * flatCaught;
    caught.floor += probability * neighbourCaught;
    caught.exposures[3 * index] = probability;
    caught.exposures[3 * index + 1] = flatCaught;
    caught.exposures[3 * index + 2] = neighbourCaught;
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
  const chances = zeros(flats + 1);
  const binomial = zeros(neighbours + 1);
  for (let at = 0; at < exposures.length; at += 3) {
    const probability = exposures[at];
    const flatCaught = exposures[at + 1];
    const neighbourCaught = exposures[at + 2];
    binomial[0] = probability;
    for (let count = 1; count <= neighbours; count++) {
      binomial[count] = (binomial[count - 1] * neighbourCaught * (neighbours - count + 1)) / count;
    }
    let restEscape = 1;
    for (let count = neighbours; count > 0; count--) {
      chances[count] += binomial[count] * restEscape * (1 - flatCaught);
      if (flatCaught > 0) chances[count + 1] += binomial[count] * restEscape * flatCaught;
      restEscape *= 1 - neighbourCaught;
    }
    chances[0] += probability * restEscape * flatCaught;
  }
  return chances;
}
