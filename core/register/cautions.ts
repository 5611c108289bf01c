import { listed } from '../tables/cells/values.ts';
import type { RegisterLayout, RegisterRow } from './register.ts';
import { areaOddness } from './rows/units.ts';

const MOST_USES_SHOWN = 8;
const FLAG_MEANINGS = new Map([
  ['storey_range', 'a range of storeys, whose middle was taken'],
  ['year_built_unread', 'a year built that is a placeholder or has no year in it, taken as unknown'],
  ['year_built_approximate', 'a period for the year built, whose first year was taken'],
  ['coordinates_zero', 'coordinates of 0, 0, taken as unknown'],
  ['coordinates_incomplete', 'only one of latitude and longitude, taken as unknown'],
  ['use_not_recognised', 'a use that is not recognised, taken as a home'],
  ['id_missing', "no id, for which the row's number stands in"],
  ['appliance_count_missing', 'hours for an appliance but no count, so the appliance was left out'],
  ['short_row', 'fewer cells than the header; check that no value has slipped into another column'],
]);

/** Gathers what the rows show into a few warnings about the file. */
export class Cautions {
  private readonly flags = new Map<string, { rows: number; first: number }>();
  private readonly areas = { rows: 0, small: 0, large: 0 };

  private readonly uses = { strange: new Set<string>(), blank: 0, notHomes: 0 };

  note(read: RegisterRow): void {
    if (read.status === 'filtered' && read.cause.startsWith('not a home')) this.uses.notHomes++;
    if (read.status !== 'accepted') return;
    const { row, building, flags, defaulted } = read;
    if (building.use === undefined) this.uses.blank++;
    else if (flags.includes('use_not_recognised') && this.uses.strange.size < MOST_USES_SHOWN)
      this.uses.strange.add(building.use);
    for (const flag of flags) {
      const seen = this.flags.get(flag);
      if (seen) seen.rows++;
      else this.flags.set(flag, { rows: 1, first: row });
    }
    if (building.floor_area_m2 === undefined || defaulted.includes('floor_area_m2')) return;
    const oddness = areaOddness(building.floor_area_m2, building);
    this.areas.rows++;
    if (oddness < 0) this.areas.small++;
    if (oddness > 0) this.areas.large++;
  }

  warnings({ area_unit: unit, mapping }: RegisterLayout): string[] {
    const flagged = [...this.flags].map(([flag, { rows, first }]) => {
      const meaning = FLAG_MEANINGS.get(flag) ?? `0 for ${flag.replace(/_zero$/, '')}, taken as unknown`;
      return `${rows === 1 ? `Row ${first} has` : `${rows.toLocaleString('en')} rows, from row ${first}, have`} ${meaning}.`;
    });
    const { strange, blank, notHomes } = this.uses;
    if (strange.size > 0) {
      flagged.push(`Uses that were not recognised include ${listed([...strange])}. --where can leave them out.`);
    }
    if (mapping.use !== undefined && blank > 0 && notHomes > 0) {
      flagged.push(`Some rows are not homes, and ${blank.toLocaleString('en')} with no use were taken as homes.`);
    }
    const { rows, small, large } = this.areas;
    if ((unit === 'm2' ? large : small) * 2 <= rows) return flagged;
    const doubt =
      unit === 'm2'
        ? 'The floor areas were read as square metres, but look like square feet. If they are, give --area-unit ft2.'
        : 'The floor areas were read as square feet, but look like square metres. If they are, give --area-unit m2.';
    return [doubt, ...flagged];
  }
}
