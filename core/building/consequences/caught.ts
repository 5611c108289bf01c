import type { Outcome } from '../../methods/event-tree/event-tree.ts';
import { PARAMETERS, type ParameterValues } from '../../parameters/all.ts';
import { toSetCoefficients } from '../likelihood/subsets.ts';
import { type Circumstance, PLACED_STATES, placeOffset, type Scenario, STATES, scenarioOf } from '../scenarios.ts';
import { type AsetTable, asetOf } from './aset.ts';
import { type BasisName, EXPOSURES, type Exposure } from './bases.ts';
import { type Margins, marginsOf } from './margins.ts';
import type { Movement } from './rset.ts';

/** All that the consequences of a fire depend on. No failure probability is among it. */
export interface Layout {
  asets: AsetTable;
  movement: Movement;
  flats: number;
}

export const MOST_HOUSEHOLDS = PARAMETERS.most_flats_on_corridor.allowed[1];

export type Zone = 'flat' | 'floor';

/** Households caught by a growing fire, on one basis. */
export interface CaughtTable {
  /** The mean, as coefficients of the sets of defences, for each circumstance in turn. */
  byCircumstance: Record<Zone, Float64Array>;
  /** The same for each place of fire, summed over its circumstances. */
  mean: Record<Zone, Float64Array>;
  /** The same for both zones together. */
  meanInAll: Float64Array;
  /** For each placed state, the chance that only the fire's own household is caught. */
  flatAlone: Float64Array;
  /** For each placed state, the chances that 0 to `flats` households are, with a neighbour among them. */
  withNeighbours: Float64Array;
  flats: number;
}

export function tabulateCaught(
  basis: BasisName,
  layout: Layout,
  circumstances: Outcome<Circumstance>[],
  parameters: ParameterValues,
): CaughtTable {
  const { flats } = layout;
  const zeros = (length: number): Record<Zone, Float64Array> => ({
    flat: new Float64Array(length),
    floor: new Float64Array(length),
  });
  const table: CaughtTable = {
    byCircumstance: zeros(circumstances.length * STATES),
    mean: zeros(PLACED_STATES),
    meanInAll: new Float64Array(PLACED_STATES),
    flatAlone: new Float64Array(PLACED_STATES),
    withNeighbours: new Float64Array(PLACED_STATES * (flats + 1)),
    flats,
  };

  // Most scenarios share their margins with others, and so their outcome.
  const known: Caught[] = [];
  circumstances.forEach(({ path, probability }, circumstance) => {
    const neighbours = path.inCorridor ? flats : flats - 1;
    for (let state = 0; state < STATES; state++) {
      const scenario = scenarioOf(path, state);
      const margins = marginsOf(scenario, asetOf(layout.asets, scenario), layout.movement, parameters);
      let caught = known.find((each) => isAlike(each, scenario, margins));
      if (caught === undefined) {
        caught = { scenario, margins, flat: 0, floor: 0, flatAlone: 0, withNeighbours: [] };
        for (const exposure of EXPOSURES[basis](scenario, margins, parameters))
          addExposure(caught, exposure, neighbours);
        known.push(caught);
      }

      const placed = placeOffset(path) + state;
      table.byCircumstance.flat[circumstance * STATES + state] = caught.flat;
      table.byCircumstance.floor[circumstance * STATES + state] = caught.floor;
      table.mean.flat[placed] += probability * caught.flat;
      table.mean.floor[placed] += probability * caught.floor;
      table.flatAlone[placed] += probability * caught.flatAlone;
      for (let count = 1; count < caught.withNeighbours.length; count++) {
        table.withNeighbours[placed * (flats + 1) + count] += probability * caught.withNeighbours[count];
      }
    }
  });

  for (const { flat, floor } of [table.byCircumstance, table.mean]) {
    toSetCoefficients(flat, STATES);
    toSetCoefficients(floor, STATES);
  }
  table.meanInAll.set(table.mean.flat.map((inFlat, set) => inFlat + table.mean.floor[set]));
  return table;
}

/** One scenario's part of the table. */
interface Caught {
  scenario: Scenario;
  margins: Margins;
  flat: number;
  floor: number;
  flatAlone: number;
  withNeighbours: number[];
}

function isAlike({ scenario, margins }: Caught, other: Scenario, { flatS, floorS }: Margins): boolean {
  const sameMargins = margins.floorS === floorS && margins.flatS === flatS;
  return sameMargins && scenario.sprinklers === other.sprinklers && scenario.inCorridor === other.inCorridor;
}

const binomial = new Float64Array(MOST_HOUSEHOLDS + 1);

/** A binomial number of neighbouring households, and perhaps the fire's own. */
function addExposure(caught: Caught, { probability, flatCaught, neighbourCaught }: Exposure, neighbours: number): void {
  caught.flat += probability * flatCaught;
  caught.floor += probability * neighbourCaught * neighbours;
  if (neighbourCaught === 0) {
    caught.flatAlone += probability * flatCaught;
    return;
  }
  binomial[0] = probability;
  for (let count = 1; count <= neighbours; count++) {
    binomial[count] = (binomial[count - 1] * neighbourCaught * (neighbours - count + 1)) / count;
  }
  let restEscape = 1;
  for (let count = neighbours; count >= 0; count--) {
    binomial[count] *= restEscape;
    restEscape *= 1 - neighbourCaught;
  }

  const { withNeighbours, scenario } = caught;
  while (withNeighbours.length <= neighbours + (scenario.inCorridor ? 0 : 1)) withNeighbours.push(0);
  caught.flatAlone += binomial[0] * flatCaught;
  for (let count = 1; count <= neighbours; count++) {
    withNeighbours[count] += binomial[count] * (1 - flatCaught);
    if (flatCaught > 0) withNeighbours[count + 1] += binomial[count] * flatCaught;
  }
}
