import { plainForms } from '../../tables/cells/numbers.ts';
import { parseYesNo } from '../../tables/cells/values.ts';
import type { Cell } from '../../tables/records.ts';
import { type CellReader, type ColumnStyle, faultUnlessUnknown, UNKNOWN } from './reading.ts';

/** How statistical offices mark a figure that is kept back. HUD writes -1, -4 and -5. */
const WITHHELD = /^(-\d+([.,]0+)?|[<>] ?\d+ ?%?|\[?[cdsxz]\]?|\([cdsxz]\)|:|withheld|suppressed|confidential)$/i;
const NUMBER =
  /^(\d+(?:[.,]\d*)?(?:e[-+]?\d+)?|[.,]\d+) ?(%|pct|per ?cent)?(?: ?[-(=:]? ?(?:most|least) deprived.*)?$/i;

export function isShare(field: string): boolean {
  return field.endsWith('_share') || field === 'deprivation';
}

/** A share has no thousands, so either mark is the decimal one. */
export function numberInShare(cell: Cell): { value: number; isPercent: boolean } | undefined {
  const [, digits, percent] = NUMBER.exec(plainForms(String(cell).slice(0, 100))) ?? [];
  return digits === undefined ? undefined : { value: Number(digits.replace(',', '.')), isPercent: Boolean(percent) };
}

export function shareReader(field: string, { scale, ranks, unreadable, heading = '' }: ColumnStyle): CellReader {
  const fault = unreadable ?? `${field} must be ${ranks ? `from 1 to ${ranks.count}` : 'from 0 to 1, or a percentage'}`;
  if (/only|development/i.test(heading)) {
    // Homes kept for old people. Any other answer leaves the share open.
    return (cell) => (/^exclusive/i.test(String(cell)) || parseYesNo(String(cell)) ? { value: 1 } : UNKNOWN);
  }
  return (cell) => {
    if (WITHHELD.test(String(cell))) return UNKNOWN;
    const found = unreadable ? undefined : numberInShare(cell);
    if (!found) return faultUnlessUnknown(cell, fault);
    let share = found.value * (found.isPercent ? 0.01 : scale);
    if (ranks) {
      const middle = (found.value - 0.5) / ranks.count;
      share = ranks.mostFirst ? 1 - middle : middle;
    }
    if (share < 0 || share > 1) return { fault };
    return { value: ranks || found.isPercent || scale !== 1 ? Number(share.toPrecision(12)) : share };
  };
}
