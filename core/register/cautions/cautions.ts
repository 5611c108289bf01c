import { implausibleSizes } from '../../building/cautions.ts';
import { listed, quote } from '../../tables/cells/values.ts';
import { detached } from '../../tables/records.ts';
import { adviceOn, likelyColumns } from '../columns/likely.ts';
import { FlatCount } from '../kinds/flats.ts';
import type { ColumnSample, RegisterLayout, RegisterRow } from '../register.ts';
import { unreadFlag } from '../rows/complete.ts';
import type { Draft } from '../rows/draft.ts';
import { AreaDoubts } from './areas.ts';
import { LeftOut } from './left-out.ts';

const MOST_USES_SHOWN = 8;
const FLAG_MEANINGS = new Map([
  ['storey_range', 'a range of storeys, whose middle was taken'],
  ['year_built_unread', 'a year built that is a placeholder or has no year in it, taken as unknown'],
  ['year_built_approximate', 'a period for the year built, whose first year was taken'],
  ['coordinates_zero', 'coordinates of 0, 0, taken as unknown'],
  ['coordinates_incomplete', 'only one of latitude and longitude, taken as unknown'],
  ['use_not_recognised', 'a use that is not recognised, taken as a home'],
  ['use_not_home', 'dwellings in a building of another use, taken as homes'],
  ['id_missing', "no id, for which the row's number stands in"],
  ['appliance_count_missing', 'hours for an appliance but no count, so the appliance was left out'],
  ['short_row', 'fewer cells than the header; check that no value has slipped into another column'],
  ['buildings_capped', 'more buildings than dwellings, so the rest were taken as outbuildings'],
  ['may_be_total', 'the size of all the rows above together; if that is a total and no building, delete it'],
  ['implausible_storeys', 'implausibly many storeys for the size; check them'],
  ['implausible_dwellings', 'implausibly many dwellings for the storeys; check them, and the number of buildings'],
  [
    'implausible_floor_area_m2',
    'an implausible floor area for the dwellings or storeys; check it. One that is too small is not used',
  ],
  [
    'implausible_buildings',
    'an implausible size for one building. Any verdict rests on assuming one, and its height: if it is an estate, give buildings and storeys',
  ],
  ['implausible_occupants', 'an implausible number of residents for the dwellings, which was not used'],
]);

function meaningOf(flag: string): string {
  const [, field, kind] = /^(.*)_(\w+)$/.exec(flag) ?? [];
  const what = kind === 'zero' ? `0 for ${field}` : `merged rows that differ in ${field}`;
  return FLAG_MEANINGS.get(flag) ?? `${what}, taken as unknown`;
}

/** Gathers what the rows show into a few warnings about the file. */
export class Cautions {
  private readonly flags = new Map<string, { rows: number; first: number; meaning: string }>();
  private readonly uses = { strange: new Set<string>(), blank: 0, notHomes: 0 };
  private readonly counts = { accepted: 0, withStoreys: 0, withDwellings: 0 };
  private readonly leftOut = new LeftOut();
  private readonly layout: RegisterLayout;
  private readonly columns: ColumnSample[];
  private readonly areas: AreaDoubts;
  private readonly flats: FlatCount | undefined;

  constructor(layout: RegisterLayout, columns: ColumnSample[], known: { areaUnit: boolean; isMerged: boolean }) {
    const header = columns.map(({ name }) => name);
    this.layout = layout;
    this.columns = columns;
    this.areas = new AreaDoubts(layout.area_unit, known.areaUnit, header);
    this.flats = known.isMerged ? undefined : new FlatCount(header);
  }

  note(read: RegisterRow, draft: Draft): void {
    this.leftOut.note(read, draft.building);
    if (read.status === 'filtered' && read.cause.startsWith('not a home')) this.uses.notHomes++;
    if (read.status !== 'accepted') return;
    const { row, building, flags, defaulted } = read;
    this.counts.accepted++;
    if (building.storeys !== undefined) this.counts.withStoreys++;
    if (building.dwellings !== undefined) this.counts.withDwellings++;
    if (building.use === undefined) this.uses.blank++;
    else if (flags.includes('use_not_recognised') && this.uses.strange.size < MOST_USES_SHOWN) {
      this.uses.strange.add(detached(building.use));
    }
    for (const flag of implausibleSizes(building)) this.count(flag, row, draft);
    for (const flag of flags) this.count(flag, row, draft);
    if (!defaulted.includes('floor_area_m2')) this.areas.note(building);
    this.flats?.note(building);
  }

  /** The warnings that make every result doubtful, and the rest. */
  warnings(): { first: string[]; last: string[] } {
    const { accepted, withStoreys, withDwellings } = this.counts;
    const first = [...this.areas.warnings(), ...(this.flats?.warnings(accepted) ?? [])];
    if (accepted > 0 && withDwellings === 0 && likelyColumns('dwellings', this.columns).length > 0) {
      first.push(
        `No dwellings were read, so they were inferred from the floor area. ${adviceOn('dwellings', this.columns)}`,
      );
    }
    if (accepted > 0 && withStoreys === 0) {
      first.unshift(
        `No storeys were read, so every building's height was inferred from its size. ${adviceOn('storeys', this.columns)}`,
      );
    }
    const last = [...this.flags.values()].map(({ rows, first: row, meaning }) => {
      return `${rows === 1 ? `Row ${row} has` : `${rows.toLocaleString('en')} rows, from row ${row}, have`} ${meaning}.`;
    });
    const { strange, blank, notHomes } = this.uses;
    if (strange.size > 0) {
      last.push(`Uses that were not recognised include ${listed([...strange])}. --where can leave them out.`);
    }
    if (this.layout.mapping.use !== undefined && blank > 0 && notHomes > 0) {
      last.push(`Some rows are not homes, and ${blank.toLocaleString('en')} with no use were taken as homes.`);
    }
    return { first, last: [...last, ...this.leftOut.warnings()] };
  }

  get sizes(): RegisterLayout['left_out'] {
    return this.leftOut.sizes;
  }

  private count(flag: string, row: number, { unread }: Draft): void {
    const seen = this.flags.get(flag);
    if (seen) {
      seen.rows++;
      return;
    }
    const fault = [...(unread ?? [])].find(([field]) => unreadFlag(field) === flag)?.[1];
    const meaning = fault
      ? `a cell in ${quote(fault.column)} that cannot be read, taken as unknown: ${quote(fault.value)} (${fault.cause})`
      : meaningOf(flag);
    this.flags.set(flag, { rows: 1, first: row, meaning });
  }
}
