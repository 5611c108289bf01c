import type { BasisName } from '../../building/consequences/bases.ts';
import { formatNumber } from '../../common/numbers.ts';
import { roughly, upperFirst } from '../../common/wording.ts';
import type { Band } from '../../study/design.ts';
import { formatPower, powerOfTen } from '../log-axis.ts';
import { inWords } from '../portfolio/names.ts';
import { shorten } from '../text.ts';

/** A user's network may give an error any name. */
const LONGEST_NAME = 40;

export const BASIS_LABELS: Record<BasisName, string> = { expected: 'Expected basis', design: 'Design basis' };

/** A parameter's, error's or option's name in words. */
export function nameLabel(name: string): string {
  return upperFirst(shorten(name.replaceAll('_', ' '), LONGEST_NAME));
}

/** The sampled inputs whose own names would puzzle a reader. */
const INPUT_LABELS = new Map([
  ['ignition_factor', 'Rate of fires'],
  ['lethality_factor', 'Deaths among those caught'],
  ['stair_factor', 'Deaths by smoke in the stair'],
  ['wall_factor', 'Deaths by fire up the wall'],
  ['grows', 'A fire grows'],
  ['concealed', 'A fire is concealed'],
  ['enters_smoke', 'Neighbours enter the smoke'],
]);

export function inputLabel(name: string): string {
  return INPUT_LABELS.get(name) ?? nameLabel(name);
}

export function fieldList(fields: string[]): string {
  return fields.map(inWords).join(', ');
}

/** 2.4×10⁻⁶, as an engineer writes a risk. */
export function scientific(value: number, digits = 2): string {
  if (value === 0 || Math.abs(value) >= 0.01) return formatNumber(value, digits);
  const [mantissa, exponent] = value.toExponential(digits - 1).split('e');
  return `${mantissa}×${formatPower(powerOfTen(Number(exponent)))}`;
}

export function bandText({ erl_p05, erl_p95 }: Pick<Band, 'erl_p05' | 'erl_p95'>): string {
  return `${scientific(erl_p05)} to ${scientific(erl_p95)}`;
}

/** A share to a tenth of a per cent, for tables in which small differences matter. */
export function finePercent(share: number | null): string {
  if (share === null) return '–';
  return share > 0 && share < 0.0005 ? '<0.1%' : `${(100 * share).toFixed(1)}%`;
}

/** "+12.0%" or "×35" against a baseline. */
export function change(value: number, baseline: number): string {
  if (baseline === 0) return '–';
  if (value >= 3 * baseline) return `×${roughly(value / baseline)}`;
  const rise = (100 * (value / baseline - 1)).toFixed(1);
  return Number(rise) === 0 ? '0.0%' : `${Number(rise) > 0 ? '+' : '−'}${rise.replace('-', '')}%`;
}

/** Only the design basis needs a warning. */
export function basisNote(basis: BasisName): string | undefined {
  return basis === 'design' ? 'The design basis compares designs, and is no forecast.' : undefined;
}
