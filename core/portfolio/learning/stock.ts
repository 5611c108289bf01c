import type { Building } from '../../building/building.ts';
import type { Engine } from '../../building/engine.ts';
import { publishedFires } from '../../building/fires.ts';
import { inferBuilding } from '../../building/infer.ts';
import { InputError, ModelError } from '../../common/errors.ts';
import { whole } from '../../common/wording.ts';
import { detached } from '../../tables/records.ts';
import type { AcceptedRow } from '../records.ts';
import { Column, TextColumn } from './column.ts';
import { Keys, placeName } from './matching/keys.ts';
import { addressWords } from './matching/words.ts';
import { ATTRIBUTES, binOf } from './model/attributes.ts';

/** They are all held at once. */
const MOST_BUILDINGS = 4_000_000;
export const METRES_PER_DEGREE = 111_200;

/** A text that many buildings share. `of` is -1 where a building has none. */
export interface Labels {
  names: string[];
  of: Int32Array;
}

/** What learning needs of a register's accepted rows, a column at a time. NaN is unknown. */
export interface Stock {
  size: number;
  ids: TextColumn;
  addresses: TextColumn;
  keys: Keys;
  /** 1 for a building with no address that can be read. */
  unaddressed: Uint8Array;
  /** Fires a year before learning. 0 for a row whose sizes the engine will refuse. */
  published: Float64Array;
  dwellings: Float32Array;
  yearBuilt: Float32Array;
  latitude: Float32Array;
  longitude: Float32Array;
  neighbourhoods: Labels;
  /** Each neighbourhood's name, as an address would have it. */
  placeNames: string[];
  uses: Labels;
  /** One column for each of ATTRIBUTES. */
  bins: Uint8Array[];
}

class LabelColumn {
  readonly names: string[] = [];
  readonly #numbers = new Map<string, number>();
  readonly #column = new Column(Int32Array);

  push(text: string | undefined): number {
    const name = text?.toLowerCase();
    let number = name ? this.#numbers.get(name) : -1;
    if (number === undefined) {
      number = this.names.push(detached(name as string)) - 1;
      this.#numbers.set(this.names[number], number);
    }
    this.#column.push(number);
    return number;
  }

  labels(): Labels {
    return { names: this.names, of: this.#column.take() };
  }
}

export class StockGatherer {
  readonly #engine: Engine;
  readonly #withAddresses: boolean;
  readonly #kept = { ids: new TextColumn(), addresses: new TextColumn(), keys: new Keys(), placeNames: [] as string[] };
  readonly #published = new Column(Float64Array);
  readonly #unaddressed = new Column(Uint8Array);
  readonly #dwellings = new Column(Float32Array);
  readonly #yearBuilt = new Column(Float32Array);
  readonly #latitude = new Column(Float32Array);
  readonly #longitude = new Column(Float32Array);
  readonly #neighbourhoods = new LabelColumn();
  readonly #uses = new LabelColumn();
  readonly #bins = ATTRIBUTES.map(() => new Column(Uint8Array));

  /** Addresses take most of the time, and are of no use with a log that has none. */
  constructor(engine: Engine, withAddresses: boolean) {
    this.#engine = engine;
    this.#withAddresses = withAddresses;
  }

  add({ building: given }: AcceptedRow): void {
    if (this.#published.length === MOST_BUILDINGS) {
      throw new InputError(
        `--incidents takes up to ${whole(MOST_BUILDINGS)} buildings: divide the register with --where`,
      );
    }
    const { ids, addresses, keys, placeNames } = this.#kept;
    const address = this.#withAddresses ? (given.address ?? given.name ?? '') : '';
    const neighbourhood = this.#neighbourhoods.push(given.neighbourhood);
    if (neighbourhood === placeNames.length)
      placeNames.push(placeName(addressWords(this.#neighbourhoods.names[neighbourhood])));
    ids.push(given.id);
    addresses.push(address);
    const count = keys.add(
      this.#published.length,
      given.id,
      address,
      neighbourhood < 0 ? '' : placeNames[neighbourhood],
    );
    this.#unaddressed.push(Number(count === 0));

    const { building, fires = 0 } = this.#unlearned(given);
    this.#published.push(fires);
    this.#dwellings.push(building?.dwellings ?? 0);
    this.#yearBuilt.push(given.year_built ?? Number.NaN);
    this.#latitude.push(given.latitude ?? Number.NaN);
    this.#longitude.push(given.longitude ?? Number.NaN);
    this.#uses.push(given.use);
    for (let at = 0; at < ATTRIBUTES.length; at++) this.#bins[at].push(binOf(ATTRIBUTES[at], building));
  }

  stock(): Stock {
    return {
      ...this.#kept,
      size: this.#published.length,
      published: this.#published.take(),
      unaddressed: this.#unaddressed.take(),
      dwellings: this.#dwellings.take(),
      yearBuilt: this.#yearBuilt.take(),
      latitude: this.#latitude.take(),
      longitude: this.#longitude.take(),
      neighbourhoods: this.#neighbourhoods.labels(),
      uses: this.#uses.labels(),
      bins: this.#bins.map((column) => column.take()),
    };
  }

  #unlearned(given: Building['given']): { building?: Building; fires?: number } {
    const { settings } = this.#engine;
    try {
      const building = inferBuilding(given, settings.parameters);
      const { ignitionFactor } = this.#engine.electrical(given, building.dwellings);
      return { building, fires: publishedFires(building, settings) * ignitionFactor };
    } catch (error) {
      if (error instanceof InputError || error instanceof ModelError) return {};
      throw error;
    }
  }
}
