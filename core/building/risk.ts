import { MOST_HOUSEHOLDS, type Zone } from './consequences/caught.ts';
import type { Consequences } from './consequences/model.ts';
import { ROUNDING_NOISE, toStateChances } from './likelihood/subsets.ts';
import { PLACED_STATES, STATES } from './scenarios.ts';

/** A curve ends where it has fallen this far below its start. */
const CURVE_DEPTH = 1e-9;

/** Mean deaths in one zone for each growing fire: the sum of probability x deaths over the scenarios. */
export function zoneDeaths({ caught, deaths }: Consequences, zone: Zone, setChances: Float64Array): number {
  return meanCaught(caught.mean[zone], setChances) * deaths.meanPerHousehold;
}

export function deathsPerGrowingFire({ caught, deaths }: Consequences, setChances: Float64Array): number {
  return meanCaught(caught.meanInAll, setChances) * deaths.meanPerHousehold;
}

function meanCaught(coefficients: Float64Array, setChances: Float64Array): number {
  let inFlatFires = 0;
  let inCorridorFires = 0;
  for (let set = 0; set < STATES; set++) {
    inFlatFires += coefficients[set] * setChances[set];
    inCorridorFires += coefficients[STATES + set] * setChances[STATES + set];
  }
  const households = inFlatFires + inCorridorFires;
  return households < ROUNDING_NOISE ? 0 : households;
}

// Working space, kept between calls.
const stateChances = new Float64Array(PLACED_STATES);
const households = new Float64Array(MOST_HOUSEHOLDS + 1);
let beyondFlat = new Float64Array(0);

/** Entry i is the yearly frequency of i + 1 or more deaths: from all fires, and from those that catch a neighbour. */
export function fnCurves(
  { caught, deaths }: Consequences,
  setChances: Float64Array,
  growingFiresPerYear: number,
): { all: number[]; floor: number[] } {
  stateChances.set(setChances);
  toStateChances(stateChances, STATES);
  const { withNeighbours } = caught;
  const width = caught.flats + 1;
  households.fill(0, 0, width);
  let flatAlone = 0;
  for (let state = 0; state < PLACED_STATES; state++) {
    if (stateChances[state] < ROUNDING_NOISE) continue;
    const frequency = stateChances[state] * growingFiresPerYear;
    flatAlone += frequency * caught.flatAlone[state];
    for (let count = 1; count < width; count++) households[count] += frequency * withNeighbours[state * width + count];
  }

  const longest = deaths.exceedance[caught.flats].length;
  if (beyondFlat.length < longest) beyondFlat = new Float64Array(longest);
  beyondFlat.fill(0, 0, longest);
  for (let count = 1; count < width; count++) {
    const frequency = households[count];
    const exceedance = deaths.exceedance[count];
    if (frequency === 0) continue;
    for (let more = 0; more < exceedance.length; more++) beyondFlat[more] += frequency * exceedance[more];
  }

  const oneHousehold = deaths.exceedance[1];
  const all: number[] = [];
  const floor: number[] = [];
  for (let more = 0; more < longest; more++) {
    const total = beyondFlat[more] + (more < oneHousehold.length ? flatAlone * oneHousehold[more] : 0);
    if (total <= (more === 0 ? 0 : all[0] * CURVE_DEPTH)) break;
    all.push(total);
    floor.push(beyondFlat[more]);
  }
  return { all, floor };
}
