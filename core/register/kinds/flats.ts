// Whether a register's rows are single flats, as energy certificates and rent rolls have them.
import type { BuildingInput } from '../../building/fields.ts';
import { plainWords, quote, squash } from '../../tables/cells/values.ts';

const LARGEST_FLAT_M2 = 250;
const LEAST_STOREYS_OF_BLOCK = 5;
const LEAST_FLATS = 3;
const FLAT_WORD = String.raw`(?:flat|apt|apartment|appt|appartement|unit|suite|whg|wohnung|apto|piso|кв)\b\.? ?(?:no\.? ?|#)?[a-z]?\d+[a-z]?\b`;
const FLAT_NUMBER = new RegExp(String.raw`\b${FLAT_WORD},? ?|\d+(?:号室|호|室)$`, 'i');
const ONE_FLAT = /^(flat|apartment|maisonette|studio|bedsit|appartement|wohnung|piso|condo(minium)? unit)$/i;
const FLAT_COLUMN =
  /^((flat|unit|apt|apartment|suite|wohnungs?)(no|nr|num|number|nummer|id|ref)|flat|apt|部屋番号|호수)$/;
const FLOOR_COLUMN = /^(floor(level|no|num|number)?|level|etage|geschoss|stockwerk|planta|所在階|층)$/;

export function floorColumn(header: string[]): number {
  return header.findIndex((name) => FLOOR_COLUMN.test(squash(name)));
}

export function withoutFlatNumber(address: string): string {
  return address.replace(FLAT_NUMBER, '').replace(/[\s,]+$/, '');
}

export class FlatCount {
  private readonly header: string[];
  private readonly columnsSaySo: boolean;
  private flats = 0;

  constructor(header: string[]) {
    this.header = header;
    this.columnsSaySo = floorColumn(header) >= 0 || header.some((name) => FLAT_COLUMN.test(squash(name)));
  }

  note({
    dwellings = 1,
    floor_area_m2: area = 0,
    storeys = 0,
    name = '',
    address = '',
    use = '',
  }: BuildingInput): void {
    if (dwellings > 1 || area > LARGEST_FLAT_M2) return;
    const isFlat =
      this.columnsSaySo ||
      storeys >= LEAST_STOREYS_OF_BLOCK ||
      ONE_FLAT.test(use) ||
      FLAT_NUMBER.test(`${name} ${address}`);
    if (isFlat) this.flats++;
  }

  warnings(rows: number): string[] {
    if (this.flats < Math.max(LEAST_FLATS, rows / 10)) return [];
    const named = (pattern: RegExp): string[] =>
      this.header.filter((name) => pattern.test(plainWords(name))).slice(0, 1);
    const building = named(/^(building|bldg|block|parent)( ?(id|ref|reference|name|code|uprn))?$/);
    const street = named(/^address( line)? ?2$/);
    const likely =
      building.length > 0 ? building : street.length > 0 ? [...street, ...named(/^(post|zip) ?code$/)] : [];
    return [
      `${this.flats.toLocaleString('en')} of ${rows.toLocaleString('en')} rows look like single flats, and each was taken as a building of its own. ` +
        `--merge-by ${likely.length > 0 ? quote(likely.join('+')) : 'COLUMN'} makes one building of the rows that share a value.`,
    ];
  }
}
