import { InputError } from '../../common/errors.ts';
import { validate } from '../../common/validate.ts';
import { M2_PER_FT2 } from '../../tables/cells/units.ts';
import { quote, squash, words } from '../../tables/cells/values.ts';
import type { SmallTable } from '../../tables/small-table.ts';
import { type FireCount, fireCountSchema } from './fire-count.ts';

const areaNames = (units: string[]): string[] =>
  words('area floor_area gross_floor_area total_floor_area gfa').flatMap((name) => units.map((unit) => name + unit));
const SQUARE_FEET_NAMES = areaNames(['ft2', 'sqft']);
const COLUMN_NAMES = {
  floor_area_m2: [...areaNames(['', 'm2', 'sqm']), ...SQUARE_FEET_NAMES],
  fires: words('fires fire_count number_of_fires no_of_fires incidents count'),
  years: words('years years_observed period_years number_of_years'),
  buildings: words('buildings building_count number_of_buildings no_of_buildings'),
};
const TOTAL_LABELS = words('total totals grand_total subtotal sum');

type Field = keyof typeof COLUMN_NAMES;

function findColumns(header: string[], name: string): Map<Field, number> {
  const columns = new Map<Field, number>();
  for (const [field, names] of Object.entries(COLUMN_NAMES) as [Field, string[]][]) {
    const matches = header.filter((title) => names.includes(squash(title)));
    if (matches.length > 1) {
      throw new InputError(`${name}: ${matches.map(quote).join(' and ')} could each be ${field}; keep one`);
    }
    if (matches.length === 1) columns.set(field, header.indexOf(matches[0]));
    else if (field !== 'buildings') {
      throw new InputError(
        `${name}: there is no ${field} column. A fit needs floor_area_m2, fires and years, and takes buildings too.`,
      );
    }
  }
  return columns;
}

/** One bad row stops the fit: leaving it out would bias the frequency. */
export function fireCountsIn(table: SmallTable, name: string): FireCount[] {
  const columns = findColumns(table.header, name);
  if (table.rows.length === 0) throw new InputError(`${name}: there are no rows under the header`);
  return table.rows.map(({ row, cells }) => {
    const place = `${name}, row ${row}`;
    if (cells.some((cell) => TOTAL_LABELS.includes(squash(cell)))) {
      throw new InputError(`${place}: a row of totals would count its fires twice; remove it`);
    }
    const values = [...columns].map(([field, column]) => {
      const [title, cell = ''] = [table.header[column], cells[column]];
      const value = table.numberAt(cell);
      if (value === undefined) {
        throw new InputError(
          `${place}: ${title} ${cell.trim() ? `is ${quote(cell)}, which is no clear number` : 'is blank'}`,
        );
      }
      return [field, SQUARE_FEET_NAMES.includes(squash(title)) ? value * M2_PER_FT2 : value];
    });
    return validate(fireCountSchema, Object.fromEntries(values), place);
  });
}
