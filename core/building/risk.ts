import type { Zone } from './consequences/caught.ts';
import type { Consequences } from './consequences/model.ts';
import { toStateChances } from './likelihood/subsets.ts';
import { PLACED_STATES, STATES } from './scenarios.ts';

/** A curve ends where it has fallen this far below its start. */
const CURVE_DEPTH = 1e-9;
/** What is left of a chance that should have cancelled to nothing. */
const ROUNDING_NOISE = 1e-14;

/** Mean deaths in one zone for each growing fire: the sum of probability x deaths over the scenarios. */
export function zoneDeaths({ caught, deaths }: Consequences, zone: Zone, setChances: Float64Array): number {
  const coefficients = caught.mean[zone];
  let households = 0;
  for (let set = 0; set < PLACED_STATES; set++) households += coefficients[set] * setChances[set];
  return households < ROUNDING_NOISE ? 0 : households * deaths.meanPerHousehold;
}

export function deathsPerGrowingFire(consequences: Consequences, setChances: Float64Array): number {
  return zoneDeaths(consequences, 'flat', setChances) + zoneDeaths(consequences, 'floor', setChances);
}

/** Entry i is the yearly frequency of i + 1 or more deaths: from all fires, and from those that catch a neighbour. */
export function fnCurves(
  { caught, deaths }: Consequences,
  setChances: Float64Array,
  growingFiresPerYear: number,
): { all: number[]; floor: number[] } {
  const stateChances = toStateChances(setChances.slice(), STATES);
  const width = caught.flats + 1;
  const households = new Array<number>(width).fill(0);
  let flatAlone = 0;
  for (let state = 0; state < PLACED_STATES; state++) {
    if (stateChances[state] < ROUNDING_NOISE) continue;
    const frequency = stateChances[state] * growingFiresPerYear;
    flatAlone += frequency * caught.flatAlone[state];
    for (let count = 1; count < width; count++)
      households[count] += frequency * caught.withNeighbours[state * width + count];
  }

  const all: number[] = [];
  const floor: number[] = [];
  for (let more = 0; ; more++) {
    let beyondFlat = 0;
    for (let count = 1; count < width; count++) {
      const exceedance = deaths.exceedance[count];
      if (more < exceedance.length) beyondFlat += households[count] * exceedance[more];
    }
    const total = beyondFlat + (more < deaths.exceedance[1].length ? flatAlone * deaths.exceedance[1][more] : 0);
    if (!(total > (more === 0 ? 0 : all[0] * CURVE_DEPTH))) return { all, floor };
    all.push(total);
    floor.push(beyondFlat);
  }
}
