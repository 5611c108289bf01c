import type { BuildingInput } from './fields.ts';

const ROUGH_AREA_PER_DWELLING_M2 = 85;
const MOST = 255;

/** A whole number under 2^24. Buildings that are near by it read the same tables. It has no bearing on any result. */
export function likenessOf({ dwellings, floor_area_m2: areaM2, storeys, buildings = 1 }: BuildingInput): number {
  const homes = dwellings ?? (areaM2 ?? 0) / ROUGH_AREA_PER_DWELLING_M2;
  const height = storeys ?? Math.sqrt(homes / buildings);
  const flatsPerFloor = Math.min(MOST, Math.ceil(homes / buildings / height));
  const flatSize =
    dwellings === undefined || areaM2 === undefined
      ? 0
      : Math.ceil((3 * areaM2) / dwellings / ROUGH_AREA_PER_DWELLING_M2);
  return (flatsPerFloor << 16) | (Math.min(MOST, flatSize) << 8) | Math.min(MOST, height);
}
