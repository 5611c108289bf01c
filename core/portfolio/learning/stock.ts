import type { Building } from '../../building/building.ts';
import { inferBuilding } from '../../building/infer.ts';
import { InputError } from '../../common/errors.ts';
import { ignitionFrequency } from '../../models/ignition/frequency.ts';
import type { RegisterRow } from '../../register/register.ts';
import type { Settings } from '../../settings/settings.ts';
import { Column, Numbering } from './column.ts';
import { ATTRIBUTES, binOf } from './model/attributes.ts';

export const METRES_PER_DEGREE = 111_200;

/** A text that many buildings share. `of` is -1 where a building has none. */
export interface Labels {
  names: string[];
  of: Int32Array;
}

/** What learning needs of a register's accepted rows, a column at a time. NaN is unknown. */
export interface Stock {
  size: number;
  ids: string[];
  addresses: string[];
  /** Fires a year before learning. 0 for a row whose sizes the engine will refuse. */
  published: Float64Array;
  dwellings: Float32Array;
  yearBuilt: Float32Array;
  latitude: Float64Array;
  longitude: Float64Array;
  neighbourhoods: Labels;
  uses: Labels;
  /** One column for each of ATTRIBUTES. */
  bins: Uint8Array[];
}

class LabelColumn {
  readonly #numbers = new Numbering<string>();
  readonly #column = new Column(Int32Array);

  push(text: string | undefined): void {
    this.#column.push(text ? this.#numbers.of(text.toLowerCase()) : -1);
  }

  labels(): Labels {
    return { names: this.#numbers.keys, of: this.#column.values() };
  }
}

function sized(given: Building['given'], settings: Settings): Building | undefined {
  try {
    return inferBuilding(given, settings.parameters);
  } catch (error) {
    if (error instanceof InputError) return undefined;
    throw error;
  }
}

export async function gatherStock(rows: AsyncIterable<RegisterRow[]>, settings: Settings): Promise<Stock> {
  const [ids, addresses]: string[][] = [[], []];
  const [published, latitude, longitude] = [0, 1, 2].map(() => new Column(Float64Array));
  const [dwellings, yearBuilt] = [0, 1].map(() => new Column(Float32Array));
  const [neighbourhoods, uses] = [new LabelColumn(), new LabelColumn()];
  const bins = ATTRIBUTES.map(() => new Column(Uint8Array));
  for await (const batch of rows) {
    for (const row of batch) {
      if (row.status !== 'accepted') continue;
      const given = row.building;
      const building = sized(given, settings);
      ids.push(given.id);
      addresses.push(given.address ?? given.name ?? '');
      published.push(
        building
          ? building.buildings * ignitionFrequency(building.floorAreaM2 / building.buildings, settings.ignition)
          : 0,
      );
      dwellings.push(building?.dwellings ?? 0);
      yearBuilt.push(given.year_built ?? Number.NaN);
      latitude.push(given.latitude ?? Number.NaN);
      longitude.push(given.longitude ?? Number.NaN);
      neighbourhoods.push(given.neighbourhood);
      uses.push(given.use);
      for (let at = 0; at < bins.length; at++) bins[at].push(binOf(ATTRIBUTES[at], building));
    }
  }
  return {
    size: ids.length,
    ids,
    addresses,
    published: published.values(),
    dwellings: dwellings.values(),
    yearBuilt: yearBuilt.values(),
    latitude: latitude.values(),
    longitude: longitude.values(),
    neighbourhoods: neighbourhoods.labels(),
    uses: uses.labels(),
    bins: bins.map((column) => column.values()),
  };
}
