import { hashText } from '../../../common/text-hash.ts';
import { numberKeys } from '../column.ts';
import { type Labels, METRES_PER_DEGREE } from '../stock.ts';

const SMALLEST_SQUARE_M = 250;
const SQUARE_NAMES = ['250 m', '1 km', '4 km', '16 km', '64 km'];
/** Each square holds 4 x 4 smaller ones. */
const SQUARE_BITS = 2;
/** In smallest squares. 85 is 1111 in base 4, so each grid moves its lines at every scale, and no line is every grid's. */
const GRID_SHIFTS = [
  [0, 0],
  [85, 170],
  [170, 255],
  [255, 85],
];
/** More smallest squares than go round the Earth. */
const AROUND = 2 ** 18;

/** Buildings in groups, and those in wider groups. */
export interface Grouping {
  /** Of each level, from the narrowest. */
  scales: string[];
  /** Each building's narrowest group, or -1. */
  groupOf: Int32Array;
  /** Ways of nesting the same narrowest groups. Each gives every group's parent, a level at a time, up to one root. */
  trees: Int32Array[][];
}

function squares(latitude: Float64Array, longitude: Float64Array): Grouping | undefined {
  const known = latitude.filter((degrees, at) => !Number.isNaN(degrees + longitude[at]));
  if (known.length === 0) return undefined;
  const middle = Math.round(known.reduce((total, degrees) => total + degrees) / known.length);
  const perDegree = METRES_PER_DEGREE / SMALLEST_SQUARE_M;
  const perDegreeEast = perDegree * Math.cos((middle * Math.PI) / 180);
  const smallest = numberKeys(
    latitude.map(
      (north, at) => Math.floor((north + 90) * perDegree) * AROUND + Math.floor((longitude[at] + 180) * perDegreeEast),
    ),
  );
  const widen = (key: number): number => ((key / AROUND) >> SQUARE_BITS) * AROUND + ((key % AROUND) >> SQUARE_BITS);
  const trees = GRID_SHIFTS.map(([north, east]) => {
    let keys: Float64Array = smallest.distinct.map((key) => key + north * AROUND + east);
    const parents = SQUARE_NAMES.slice(1).map(() => {
      const wider = numberKeys(keys.map(widen));
      keys = wider.distinct;
      return wider.of;
    });
    return [...parents, new Int32Array(keys.length)];
  });
  return { scales: SQUARE_NAMES, groupOf: smallest.of, trees };
}

/** What a name shares with its neighbours: "bronx" of "bronx 10465", "sw1a" of "sw1a 1aa", and "104" of "10465". */
function districtOf(name: string): string {
  const parts = name.split(/[\s,/>-]+/);
  if (parts.length > 1) return parts.find((part) => /\p{L}/u.test(part)) ?? parts[0];
  return /^\d{4,}$/.test(name) ? name.slice(0, -2) : (/^\p{L}{1,2}(?=\d)/u.exec(name)?.[0] ?? name);
}

function byLabel(scale: string, { names, of }: Labels): Grouping | undefined {
  return names.length < 2 ? undefined : { scales: [scale], groupOf: of, trees: [[new Int32Array(names.length)]] };
}

function byNeighbourhood(labels: Labels): Grouping | undefined {
  const { of: parentOf, distinct } = numberKeys(labels.names.map((name) => hashText(districtOf(name))));
  const { length } = distinct;
  if (length < 2 || 2 * length > labels.names.length) return byLabel('neighbourhood', labels);
  return { scales: ['neighbourhood', 'district'], groupOf: labels.of, trees: [[parentOf, new Int32Array(length)]] };
}

export interface Groupings {
  areas: Grouping[];
  uses?: Grouping;
}

export function groupingsOf(places: {
  latitude: Float64Array;
  longitude: Float64Array;
  neighbourhoods: Labels;
  uses: Labels;
}): Groupings {
  const areas = [byNeighbourhood(places.neighbourhoods), squares(places.latitude, places.longitude)];
  return { areas: areas.filter((grouping) => grouping !== undefined), uses: byLabel('use', places.uses) };
}
