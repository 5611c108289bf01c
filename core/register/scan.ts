import { squash } from '../tables/cells/values.ts';
import { openTable } from '../tables/open-table.ts';
import type { HeaderScore, Table } from '../tables/records.ts';
import type { ByteSource } from '../tables/source.ts';
import { namesUnit } from './columns/area-units.ts';
import { columnsNamed, mappedNames } from './columns/lookup.ts';
import { type Profile, profileTable } from './columns/profile.ts';
import type { Recogniser } from './columns/recognise.ts';
import { type IntakeOptions, unknownWords } from './options.ts';
import { RowFilter } from './rows/filter.ts';
import type { RowPlan } from './rows/row-reader.ts';

/** A file after its first pass: what its columns are called, and what they hold. */
export interface Scan {
  name: string;
  table: Table;
  recogniser: Recogniser;
  filter: RowFilter;
  profile: Profile;
  unevenRows: RowPlan['unevenRows'];
}

/** A header names many fields, and above all a size. A column that an option names counts for more. */
export function headerScore(recogniser: Recogniser, options: IntakeOptions): HeaderScore {
  const mapped = [...Object.values(options.map), options.merge_by ?? ''].flatMap((value) => [
    value,
    ...value.split('+'),
  ]);
  const asked = new Set([...mapped, ...Object.keys(options.where), ...options.group_by].map(squash));
  asked.delete('');
  return (names) => {
    const fields = new Set(names.flatMap((name) => recogniser.claimOf(name)?.field ?? []));
    const hasSize = fields.has('dwellings') || fields.has('floor_area_m2');
    return fields.size + Number(hasSize) + 3 * new Set(names.map(squash).filter((name) => asked.has(name))).size;
  };
}

/** Some programs leave out a row's last empty cells as a habit. Otherwise an uneven row has slipped. */
function unevenRowPolicy(table: Table, { rows, unevenRows }: Profile): RowPlan['unevenRows'] {
  if (table.separator === undefined) return 'accept';
  return unevenRows * 2 > rows ? 'flag' : 'reject';
}

export async function scanFile(source: ByteSource, options: IntakeOptions, usual: Recogniser): Promise<Scan> {
  const table = await openTable(source, options, headerScore(usual, options));
  const recogniser = usual.forNamesCutAt(table.namesCutAt);
  const { header } = table;
  const filter = new RowFilter(options.where);
  const isMapped = (place: number): boolean =>
    Object.values(options.map).some((value) =>
      mappedNames(header, value).some((name) => columnsNamed(header, name).includes(place)),
    );
  const profile = await profileTable(
    table,
    filter,
    (place) => recogniser.claimOf(header[place]) !== undefined || namesUnit(header[place]) || isMapped(place),
  );
  const isUnknown = unknownWords(options);
  for (const column of profile.columns) column?.drop(isUnknown);
  return { name: source.name, table, recogniser, filter, profile, unevenRows: unevenRowPolicy(table, profile) };
}
