import type { Building } from '../../../building/building.ts';
import { clamp, significant } from '../../../common/numbers.ts';

const BINS_A_STEP = 6;
const MIDDLE_BIN = 64;
export const UNKNOWN_BIN = 0;
export const BINS = 2 * MIDDLE_BIN;

/** Something that a register says of a building, on a scale whose step is a difference that anyone would notice. */
interface Attribute {
  name: string;
  of: (building: Building) => number | undefined;
  origin: number;
  /** A ratio where `isRatio`, and otherwise a difference. */
  step: number;
  isRatio?: boolean;
}

const each = (total: number | undefined, dwellings: number | undefined): number | undefined =>
  total === undefined || dwellings === undefined ? undefined : total / dwellings;

/**
 * Fire protection is left out: the engine already counts what it does to a fire, and an alarm makes more fires known
 * without making more start.
 */
export const ATTRIBUTES: Attribute[] = [
  {
    name: 'dwellings',
    of: ({ dwellings, buildings }) => dwellings / buildings,
    origin: 1,
    step: Math.E,
    isRatio: true,
  },
  { name: 'storeys', of: ({ given }) => given.storeys, origin: 1, step: 2, isRatio: true },
  {
    name: 'year_built',
    of: ({ given }) => given.year_built && Math.max(1800, given.year_built),
    origin: 1950,
    step: 30,
  },
  {
    name: 'area_per_dwelling_m2',
    of: ({ given }) => each(given.floor_area_m2, given.dwellings),
    origin: 80,
    step: 1.6,
    isRatio: true,
  },
  {
    name: 'occupants_per_dwelling',
    of: ({ given, dwellings }) => each(given.occupants, dwellings),
    origin: 2,
    step: 1.5,
    isRatio: true,
  },
  { name: 'deprivation', of: ({ given }) => given.deprivation, origin: 0, step: 0.3 },
  { name: 'aged_65_share', of: ({ given }) => given.aged_65_share, origin: 0, step: 0.3 },
  { name: 'mobility_impaired_share', of: ({ given }) => given.mobility_impaired_share, origin: 0, step: 0.3 },
];

export function binOf({ of, origin, step, isRatio }: Attribute, building: Building | undefined): number {
  const value = building && of(building);
  if (value === undefined) return UNKNOWN_BIN;
  const steps = isRatio ? Math.log(value / origin) / Math.log(step) : (value - origin) / step;
  return clamp(MIDDLE_BIN + Math.round(BINS_A_STEP * steps), 1, BINS - 1);
}

export function stepsAt(bin: number): number {
  return (bin - MIDDLE_BIN) / BINS_A_STEP;
}

export function valueAt({ origin, step, isRatio }: Attribute, bin: number): number {
  return isRatio ? significant(origin * step ** stepsAt(bin), 2) : origin + step * stepsAt(bin);
}
