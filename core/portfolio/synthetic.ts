// A made-up register, for trying the engine and timing it. Its sizes follow the spread of the registers of Toronto,
// Singapore and Seattle; its systems and answers are plausible, and describe no real place.
import { clamp } from '../common/numbers.ts';
import { randomStream } from '../methods/uncertainty/random.ts';
import { ELECTRICAL_FINDINGS } from '../parameters/electrical-places.ts';
import { csvLine } from '../tables/writing/csv-cells.ts';

/** Each kind's share, and lognormal storeys and flats a floor as [median, sigma]. */
const KINDS = [
  { share: 0.4, storeys: [3.6, 0.25], flats: [6.5, 0.55] },
  { share: 0.25, storeys: [6.5, 0.4], flats: [11, 0.6] },
  { share: 0.35, storeys: [14, 0.38], flats: [8, 0.42] },
];

/** The share of buildings that would answer yes, and the share that leave the answer blank. */
const ANSWERS: [column: string, yes: number, blank: number][] = [
  ['detection', 0.88, 0.3],
  ['warning', 0.85, 0.05],
  ['smoke_control', 0.15, 0.5],
  ['door_closers', 0.7, 0.6],
  ['staff_trained', 0.85, 0.7],
  ['emergency_plan', 0.95, 0.05],
  ['test_records', 0.9, 0.3],
  ['maintenance_adequate', 0.88, 0.7],
  ['risk_assessed', 0.6, 0.7],
  ['instructions_followed', 0.6, 0.9],
  ['hazard_at_exit', 0.05, 0.8],
];
const LAYERS = { breaker: 0.95, surge_protection: 0.3, smoke_detector: 0.85, afdd: 0.05 };
/** The share of rows that leave each column blank, and its values with their shares. */
const CHOICES: [column: string, blank: number, shares: Record<string, number>][] = [
  [
    'wall',
    0.6,
    {
      non_combustible: 0.76,
      render: 0.1,
      combustible: 0.04,
      timber: 0.04,
      hpl: 0.03,
      acm: 0.02,
      highly_combustible: 0.01,
    },
  ],
  ['access', 0.6, { corridor: 0.7, open_deck: 0.12, stair: 0.18 }],
  ['stair_protection', 0.7, { enclosed: 0.8, open: 0.12, pressurised: 0.08 }],
];
/** The share left blank, and a lognormal's median, sigma and largest value. */
const AMOUNTS: [column: string, blank: number, spread: number[], most: number][] = [
  ['wall_share', 0.95, [0.6, 0.6], 1],
  ['travel_distance_m', 0.85, [12, 0.6], 90],
  ['aged_65_share', 0.5, [0.14, 0.7], 1],
  ['mobility_impaired_share', 0.85, [0.06, 0.7], 1],
  ['deprivation', 0.4, [0.45, 0.5], 1],
  ['response_time_min', 0.4, [6.5, 0.35], 40],
];
const MEASURED = {
  corridor_length_m: [8, 60],
  corridor_width_m: [1.1, 2.4],
  flat_area_m2: [35, 120],
  ceiling_height_m: [2.3, 3.2],
};

const DISTRICTS_ACROSS = 5;
/** Open sea in the North Atlantic, so that no map shows a made-up risk on someone's home. */
const TOWN = { latitude: 45, longitude: -30, districtDegrees: 0.04 };
const INSPECTED_SHARE = 0.03;
const ESTATE_SHARE = 0.02;
const ROWS_IN_A_PIECE = 2000;

const SIZE_COLUMNS = ['storeys', 'dwellings', 'floor_area_m2', 'occupants', 'buildings', 'stairs'];

/** Draws the cells of one row after another. A blank is an empty string. */
class SyntheticTown {
  readonly #random: () => number;

  constructor(seed: number) {
    this.#random = randomStream('synthetic register', seed);
  }

  row(number: number, measuredShare: number): (string | number)[] {
    const yearBuilt = Math.round(clamp(1978 + 24 * this.#normal(), 1880, 2025));
    return [
      `SYN-${String(number).padStart(7, '0')}`,
      `Synthetic block ${number}`,
      ...this.#place(),
      ...this.#size(),
      this.#unless(0.01, yearBuilt),
      this.#unless(0.05, this.#sprinklers(yearBuilt)),
      ...ANSWERS.map(([, yes, blank]) => this.#unless(blank, this.#yesNo(yes))),
      this.#unless(0.9, this.#chance(0.2) ? 'stay_put' : 'full'),
      this.#unless(0.5, (12 * this.#random() ** 2).toFixed(1)),
      ...CHOICES.map(([, blank, shares]) =>
        this.#unless(
          blank,
          this.#pick(Object.keys(shares), (name) => shares[name]),
        ),
      ),
      ...AMOUNTS.map(([, blank, spread, most]) =>
        this.#unless(blank, Math.min(most, this.#lognormal(spread)).toFixed(2)),
      ),
      ...this.#inspection(yearBuilt),
      ...(measuredShare > 0 ? this.#measurements(measuredShare) : []),
    ];
  }

  #place(): string[] {
    const [north, east] = [0, 1].map(() => Math.floor(DISTRICTS_ACROSS * this.#random()));
    const near = (centre: number, steps: number): string =>
      (centre + TOWN.districtDegrees * (steps + 0.25 * this.#normal())).toFixed(5);
    const position = [near(TOWN.latitude, north), near(TOWN.longitude, east)];
    return [`District ${'ABCDE'[north]}${east + 1}`, ...(this.#chance(0.02) ? ['', ''] : position)];
  }

  #size(): (string | number)[] {
    const kind = this.#pick(KINDS, ({ share }) => share);
    const storeys = Math.round(clamp(this.#lognormal(kind.storeys), 2, 55));
    const buildings = this.#chance(ESTATE_SHARE) ? 2 + Math.floor(14 * this.#random() ** 3) : 1;
    const dwellings = buildings * Math.round(storeys * clamp(this.#lognormal(kind.flats), 1, 100));
    const area = Math.round(dwellings * this.#lognormal([85, 0.25]));
    const givesArea = this.#chance(0.35);
    return [
      this.#unless(0.03, storeys),
      givesArea ? this.#unless(0.4, dwellings) : dwellings,
      givesArea ? area : '',
      this.#unless(0.8, Math.round(dwellings * clamp(this.#lognormal([2.2, 0.2]), 1, 4))),
      buildings > 1 ? buildings : '',
      this.#unless(0.7, this.#chance(storeys <= 6 ? 0.5 : 0.1) ? 1 : 2),
    ];
  }

  #sprinklers(yearBuilt: number): string {
    if (this.#chance(0.33)) return 'none';
    if (this.#chance(0.5)) return 'yes';
    return this.#chance(yearBuilt >= 2000 ? 0.8 : 0.15) ? 'full' : 'partial';
  }

  #inspection(yearBuilt: number): string[] {
    const inspected = this.#chance(INSPECTED_SHARE);
    const faultShare = yearBuilt < 1980 ? 0.1 : 0.04;
    return [
      ...Object.values(LAYERS).map((share) => (inspected ? this.#yesNo(share) : '')),
      ...ELECTRICAL_FINDINGS.map(() => (inspected ? this.#unless(0.05, this.#yesNo(faultShare)) : '')),
    ];
  }

  #measurements(share: number): string[] {
    const measured = this.#chance(share);
    return Object.values(MEASURED).map(([low, high]) =>
      measured ? (low + (high - low) * this.#random()).toFixed(2) : '',
    );
  }

  #pick<Item>(items: Item[], shareOf: (item: Item) => number): Item {
    let draw = this.#random();
    for (const item of items) {
      draw -= shareOf(item);
      if (draw < 0) return item;
    }
    return items[0];
  }

  #chance(probability: number): boolean {
    return this.#random() < probability;
  }

  #yesNo(yesShare: number): string {
    return this.#chance(yesShare) ? 'yes' : 'no';
  }

  #unless<Value>(blankShare: number, value: Value): Value | '' {
    return this.#chance(blankShare) ? '' : value;
  }

  /** Box and Muller's transform. */
  #normal(): number {
    return Math.sqrt(-2 * Math.log(1 - this.#random())) * Math.cos(2 * Math.PI * this.#random());
  }

  #lognormal([median, sigma]: number[]): number {
    return median * Math.exp(sigma * this.#normal());
  }
}

/** A synthetic register as CSV, a piece at a time. `measuredShare` of the rows have their own measured geometry. */
export function* syntheticRegister(buildings: number, seed: number, measuredShare = 0): Iterable<string> {
  yield csvLine([
    ...['id', 'name', 'district', 'latitude', 'longitude', ...SIZE_COLUMNS, 'year_built', 'sprinklers'],
    ...ANSWERS.map(([column]) => column),
    ...['evacuation', 'years_since_maintenance'],
    ...[...CHOICES, ...AMOUNTS].map(([column]) => column),
    ...Object.keys(LAYERS),
    ...ELECTRICAL_FINDINGS.map(([place]) => place),
    ...(measuredShare > 0 ? Object.keys(MEASURED) : []),
  ]);
  const town = new SyntheticTown(seed);
  for (let first = 1; first <= buildings; first += ROWS_IN_A_PIECE) {
    const count = Math.min(ROWS_IN_A_PIECE, buildings - first + 1);
    yield Array.from({ length: count }, (_, offset) => `${town.row(first + offset, measuredShare).join(',')}\n`).join(
      '',
    );
  }
}
