// A mistaken unit moves every area by a factor of 10.8, so areas are judged against storeys, dwellings and use.
import type { BuildingInput } from '../../building/fields.ts';
import type { AreaUnit } from '../../tables/cells/units.ts';
import { plainWords } from '../../tables/cells/values.ts';
import { remembering } from '../../tables/records.ts';
import { isHouse } from '../rows/uses.ts';

/** Gross areas of homes, in m2. Few are outside these. */
const USUAL = {
  dwelling: [25, 350],
  house: [25, 600],
  floor: [100, 3000],
  building: [25, 20_000],
};
const HOUSE_FT2 = [600, 5000];
const LEAST_STOREYS_OF_BLOCK = 3;
const AMERICAN = /\b(zip|zipcode|stories|sq ?ft|sf|feet|acres?|kbtu|bbl|apn)\b/;

const isBetween = (value: number, [least, most]: number[]): boolean => value >= least && value <= most;

export class AreaDoubts {
  private readonly counts = { rows: 0, small: 0, large: 0, withDwellings: 0, likeHousesInFeet: 0 };
  private readonly unit: AreaUnit;
  private readonly isStated: boolean;
  private readonly looksAmerican: boolean;
  private readonly isHouse = remembering((use) => isHouse(String(use)));

  /** `isStated` is whether a header, a column or an option gave the unit. */
  constructor(unit: AreaUnit, isStated: boolean, header: string[]) {
    this.unit = unit;
    this.isStated = isStated;
    this.looksAmerican = header.some((name) => AMERICAN.test(plainWords(name)));
  }

  note(building: BuildingInput): void {
    if (building.floor_area_m2 === undefined) return;
    const [count, [least, most]] = this.yardstick(building);
    this.counts.rows++;
    if (building.dwellings !== undefined) this.counts.withDwellings++;
    else if ((building.storeys ?? 0) <= LEAST_STOREYS_OF_BLOCK && isBetween(building.floor_area_m2, HOUSE_FT2)) {
      this.counts.likeHousesInFeet++;
    }
    if (building.floor_area_m2 < least * count) this.counts.small++;
    if (building.floor_area_m2 > most * count) this.counts.large++;
  }

  warnings(): string[] {
    const { rows, small, large, withDwellings, likeHousesInFeet } = this.counts;
    if (this.unit === 'ft2') {
      const doubt =
        'The floor areas were read as square feet, but look like square metres. If they are, give --area-unit m2.';
      return small * 2 > rows ? [doubt] : [];
    }
    const read = `${this.isStated ? 'The floor areas' : 'The header names no unit, so the floor areas'} were read as square metres`;
    if (large * (this.isStated ? 2 : 3) > rows)
      return [`${read}, but look like square feet. If they are, give --area-unit ft2.`];
    const isUnchecked =
      !this.isStated && withDwellings * 2 < rows && (this.looksAmerican || likeHousesInFeet > rows * 0.8);
    return isUnchecked ? [`${read}, but a file like this may give square feet. Give --area-unit ft2 or m2.`] : [];
  }

  /** How many of something the row has, and the usual area of one. */
  private yardstick({ dwellings, storeys, buildings = 1, use }: BuildingInput): [number, number[]] {
    if (dwellings !== undefined) return [dwellings, USUAL.dwelling];
    if (use !== undefined && this.isHouse(use)) return [buildings, USUAL.house];
    if (storeys === undefined) return [buildings, USUAL.building];
    if (storeys >= LEAST_STOREYS_OF_BLOCK) return [buildings * storeys, USUAL.floor];
    // Most low buildings are houses, but a stated unit is better evidence than that.
    return [buildings, this.isStated ? USUAL.building : USUAL.house];
  }
}
