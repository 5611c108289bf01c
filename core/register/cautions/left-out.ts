import type { BuildingInput } from '../../building/fields.ts';
import type { RegisterRow, SizeSplit } from '../register.ts';
import { TOTALS_CAUSE } from '../rows/totals.ts';

function percent(share: number): string {
  if (share < 0.001) return 'under 0.1%';
  return share > 0.999 && share < 1 ? 'over 99.9%' : `${Number((share * 100).toFixed(1))}%`;
}

/** How much of the stock is in the rows that were not assessed. A few rows can hold most of it. */
export class LeftOut {
  private readonly dwellings: SizeSplit = { accepted: 0, rejected: 0, filtered: 0 };
  private readonly area: SizeSplit = { accepted: 0, rejected: 0, filtered: 0 };

  note(row: RegisterRow, { dwellings = 0, floor_area_m2 = 0 }: BuildingInput): void {
    if (row.status === 'rejected' && row.cause.startsWith(TOTALS_CAUSE)) return;
    this.dwellings[row.status] += dwellings;
    // Whole square metres add up to the same in any order.
    this.area[row.status] += Math.round(floor_area_m2);
  }

  get sizes(): { dwellings: SizeSplit; floor_area_m2: SizeSplit } {
    return { dwellings: this.dwellings, floor_area_m2: this.area };
  }

  warnings(): string[] {
    return (['rejected', 'filtered'] as const).flatMap((status) => {
      const shareOf = (split: SizeSplit, noun: string): string[] => {
        const all = split.accepted + split.rejected + split.filtered;
        const [part, whole] = [split[status], all].map((size) => size.toLocaleString('en'));
        return split[status] > 0 ? [`${part} of the ${whole} ${noun} (${percent(split[status] / all)})`] : [];
      };
      const shares = [...shareOf(this.dwellings, 'stated dwellings'), ...shareOf(this.area, 'm2 of stated floor area')];
      return shares.length > 0 ? `The ${status} rows hold ${shares.join(' and ')}.` : [];
    });
  }
}
