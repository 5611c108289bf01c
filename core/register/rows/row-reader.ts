import type { BuildingInput } from '../../building/fields.ts';
import { cleanText, shortened } from '../../tables/cells/values.ts';
import { describeLimit, INTAKE_LIMITS } from '../../tables/limits.ts';
import { type Cell, isFilled, type RawRecord, textOf } from '../../tables/records.ts';
import { columnLabel } from '../columns/lookup.ts';
import type { RegisterRow } from '../register.ts';
import { MOST_TEXT_CHARACTERS } from './cells.ts';
import { blankBuilding, type Draft, type Fault, readFields, type Source } from './draft.ts';
import type { RowFilter } from './filter.ts';
import { IdIndex } from './id-index.ts';

const LONGEST_VALUE_REPORTED = 200;
const TOTAL =
  /^(?:(?:grand |sub[- ]?)?totals?|total g[ée]n[ée]ral|totaal|totale|sum|summe|gesamt(?:summe|ergebnis)?|insgesamt|итого|всего|[合総总總小]\s*[計计]|합\s*계|총\s*계|소\s*계)\s*(?::|\(.*\))?$/i;

export interface RowPlan {
  header: string[];
  sources: Source[];
  groupPlaces: number[];
  filter: RowFilter;
  /** What becomes of a row with more or fewer cells than the header. */
  unevenRows: 'reject' | 'flag' | 'accept';
  mostRows: number;
}

/** Gives each record its one outcome. It remembers ids and sums, so it serves one pass, in file order. */
export class RowReader {
  private readonly plan: RowPlan;
  private readonly blank: Draft['building'];
  private readonly idColumn: string | undefined;
  private readonly ids: IdIndex | undefined;
  private readonly above = { rows: 0, size: 0 };

  constructor(plan: RowPlan) {
    this.plan = plan;
    this.blank = blankBuilding(plan.sources);
    this.idColumn = plan.sources.find(({ field }) => field === 'id')?.column;
    this.ids = this.idColumn === undefined ? undefined : new IdIndex(plan.mostRows);
  }

  read(record: RawRecord): RegisterRow {
    const { row, cells } = record;
    const draft = readFields(this.plan.sources, this.blank, cells);
    const { building, defaulted, flags } = draft;
    const lacksId = building.id === '' && this.idColumn !== undefined;
    building.id ||= lacksId ? `row-${row}` : String(row);
    const { id } = building;
    const rejected = ({ column, value, cause }: Fault): RegisterRow => {
      return { status: 'rejected', row, id, column, value: shortened(value, LONGEST_VALUE_REPORTED), cause };
    };

    const malformed = this.faultOfShape(record, flags);
    if (malformed) return rejected(malformed);
    const unwanted = this.plan.filter.causeFor(cells) ?? draft.notHome;
    if (unwanted) return { status: 'filtered', row, id, cause: unwanted };
    const groups = this.plan.groupPlaces.map((place) => cleanText(textOf(cells[place])));
    const fault = this.faultOfTotal(building, cells, lacksId) ?? draft.fault ?? this.faultOfContent(building, groups);
    if (fault) return rejected(fault);
    const earlier = this.ids?.claim(id, row);
    if (earlier) return rejected({ column: this.idColumn ?? '', value: id, cause: `repeats the id of row ${earlier}` });
    if (lacksId) flags.push('id_missing');
    return { status: 'accepted', row, building, groups, defaulted, flags };
  }

  private faultOfShape({ cells, fault }: RawRecord, flags: string[]): Fault | undefined {
    const { header, unevenRows } = this.plan;
    if (fault) return { column: '', value: '', cause: fault };
    const long = cells.findIndex((cell) => typeof cell === 'string' && cell.length > INTAKE_LIMITS.cellCharacters);
    if (long >= 0) {
      const column = long < header.length ? columnLabel(header, long) : '';
      return { column, value: String(cells[long]), cause: `a cell is longer than ${describeLimit('cellCharacters')}` };
    }
    if (cells.length === header.length || unevenRows === 'accept') return undefined;
    if (unevenRows === 'reject' || cells.slice(header.length).some(isFilled)) {
      const cause = `${cells.length} ${cells.length === 1 ? 'cell' : 'cells'} where the header has ${header.length}: a separator or quotation mark is missing or out of place`;
      return { column: '', value: cells.join(' | '), cause };
    }
    if (header.slice(cells.length).some(isFilled)) flags.push('short_row');
    return undefined;
  }

  /** A row of totals would pass for one huge building. It says so, or has no id and adds up the rows above. */
  private faultOfTotal(building: Draft['building'], cells: Cell[], lacksId: boolean): Fault | undefined {
    const label = [textOf(cells.find(isFilled)), building.id, building.name ?? ''].find((text) => TOTAL.test(text));
    const size = building.dwellings ?? building.floor_area_m2 ?? 0;
    const addsUp = lacksId && this.above.rows > 1 && size > 0 && Math.abs(size - this.above.size) < 0.5;
    if (label !== undefined || addsUp) {
      return { column: '', value: label ?? String(size), cause: 'a row of totals, not a building' };
    }
    this.above.rows++;
    this.above.size += size;
    return undefined;
  }

  private faultOfContent(building: BuildingInput, groups: string[]): Fault | undefined {
    const { header, groupPlaces, sources } = this.plan;
    const long = groups.findIndex((group) => group.length > MOST_TEXT_CHARACTERS);
    if (long >= 0) {
      const cause = `a group's name is longer than ${MOST_TEXT_CHARACTERS} characters`;
      return { column: columnLabel(header, groupPlaces[long]), value: groups[long], cause };
    }
    if (building.dwellings !== undefined || building.floor_area_m2 !== undefined) return undefined;
    const size = sources.find(({ field }) => field === 'dwellings' || field === 'floor_area_m2');
    return { column: size?.column ?? '', value: '', cause: 'no size: neither dwellings nor floor area is given' };
  }
}
