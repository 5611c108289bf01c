import { M2_PER_FT2, METRES_PER_FOOT } from '../../tables/cells/units.ts';
import { squash } from '../../tables/cells/values.ts';

/** The words that may follow a count, as in "40 flats" or "5階". */
const COUNTED: Record<string, RegExp> = {
  storeys: /^(storeys?|stor(y|ies)|floors?|levels?|f|niveaux|geschosse|plantas|階|階建て?|層|层|층)$/,
  dwellings: /^(dwellings?|units?|flats?|apartments?|homes?|logements?|we|viviendas|戸|戶|户|套|伙|세대|호)$/,
  buildings: /^(buildings?|blocks?|棟|栋|座|동|개동)$/,
  occupants: /^(people|persons?|residents?|人|명)$/,
};

/** What a number followed by these words is multiplied by to be in the field's unit, if they are a unit of it. */
export function scaleOfUnit(field: string, unit: string): number | undefined {
  const squashed = squash(unit);
  if (field.endsWith('_m2')) {
    if (/^(m2|м2|sqm|qm|mq|sq(uare)?met(re|er)s?|平方米|平方公尺|平米)$/.test(squashed)) return 1;
    return /^(ft2|sf|sq(uare)?f(ee|oo)?t|平方英?[呎尺])$/.test(squashed) ? M2_PER_FT2 : undefined;
  }
  if (field.endsWith('_m')) return squashed === 'm' ? 1 : /^f(ee)?t$/.test(squashed) ? METRES_PER_FOOT : undefined;
  if (field.endsWith('_min'))
    return /^min(ute)?s?$/.test(squashed) ? 1 : /^s(ec(ond)?s?)?$/.test(squashed) ? 1 / 60 : undefined;
  return COUNTED[field]?.test(squashed) ? 1 : undefined;
}

/** Gross areas of homes: few are outside these, and a mistaken unit moves them by a factor of 10.8. */
const USUAL_PER_DWELLING_M2 = [25, 350];
const USUAL_FLOOR_M2 = [100, 3000];
const USUAL_BUILDING_M2 = [25, 20_000];
const LEAST_STOREYS_OF_BLOCK = 3;

/** Whether a row's area is far too small for it (-1), usual (0) or far too large (1). */
export function areaOddness(areaM2: number, row: { dwellings?: number; storeys?: number; buildings?: number }): number {
  const { dwellings, storeys, buildings = 1 } = row;
  const against = (value: number, [low, high]: number[]): number => Number(value > high) - Number(value < low);
  if (dwellings !== undefined) return against(areaM2 / dwellings, USUAL_PER_DWELLING_M2);
  if (storeys !== undefined && storeys >= LEAST_STOREYS_OF_BLOCK) {
    return against(areaM2 / buildings / storeys, USUAL_FLOOR_M2);
  }
  return against(areaM2 / buildings, USUAL_BUILDING_M2);
}
