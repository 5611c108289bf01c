import { M2_PER_FT2, METRES_PER_FOOT } from '../../tables/cells/units.ts';
import { squash } from '../../tables/cells/values.ts';

/** The Japanese tsubo, Korean pyeong and Taiwanese ping. */
const M2_PER_TSUBO = 400 / 121;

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
    if (/^(坪|평|tsubo|pyeong|ping)$/.test(squashed)) return M2_PER_TSUBO;
    if (/^(yd2|sq(uare)?y(ar)?ds?)$/.test(squashed)) return 9 * M2_PER_FT2;
    return /^(ft2|sf|sq(uare)?f(ee|oo)?t|平方英?[呎尺])$/.test(squashed) ? M2_PER_FT2 : undefined;
  }
  if (field.endsWith('_m')) return squashed === 'm' ? 1 : /^f(ee)?t$/.test(squashed) ? METRES_PER_FOOT : undefined;
  if (field.endsWith('_min'))
    return /^min(ute)?s?$/.test(squashed) ? 1 : /^s(ec(ond)?s?)?$/.test(squashed) ? 1 / 60 : undefined;
  return COUNTED[field]?.test(squashed) ? 1 : undefined;
}
