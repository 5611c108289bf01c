import { squash } from './values.ts';

const SQUARE_FEET = /sqf(ee)?t|squaref(ee|oo)t|ft2|sf$|pi2|平方英?[呎尺]/;

const SQUARE_METRES = /[mм]2|sqm|squaremet|qm$|mq$|平方米|平方公尺|平米|제곱미터/;

export type AreaUnit = 'm2' | 'ft2';

export const METRES_PER_FOOT = 0.3048;

export const M2_PER_FT2 = 0.09290304;

/** The unit that a header, or the words after a number, name. */
export function areaUnitIn(text: string): AreaUnit | undefined {
  const squashed = squash(text);
  if (SQUARE_FEET.test(squashed)) return 'ft2';
  return SQUARE_METRES.test(squashed) ? 'm2' : undefined;
}

export function isInFeet(header: string): boolean {
  return /(?:^|[^a-z])(?:ft|feet)\W*$/i.test(header) || /[a-z](?:Ft|Feet)$/.test(header);
}
