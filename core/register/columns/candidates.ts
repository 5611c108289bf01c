import type { FieldName } from '../../building/fields.ts';
import { isUnknown, quote, squash, words } from '../../tables/cells/values.ts';
import type { Cell } from '../../tables/records.ts';
import type { IntakeOptions } from '../options.ts';
import { cellReader } from '../rows/cells.ts';
import { isHome } from '../rows/uses.ts';
import type { Claim } from './recognise.ts';
import { type FieldColumn, styleOf } from './styles.ts';
import { USUAL_NAMES } from './usual-names.ts';

/** Reading the wrong column for one of these would change every result. */
export const SIZE_FIELDS = ['storeys', 'dwellings', 'floor_area_m2'];
/** In fewer rows than this, bad values are bad rows, and no sign of a column that means something else. */
const LEAST_ROWS_TO_JUDGE = 5;
/** Our own names that other people's files use too, for other things or in other units. */
const EVERYDAY_WORDS = ['latitude', 'longitude', 'coordinates', 'residential', 'organisation', 'access', 'deprivation'];
const GRID = ' If it is on a national grid, give --crs.';
/** Where --map would not help. */
const REMEDIES: Record<string, string> = { deprivation: '', latitude: GRID, longitude: GRID };
const RANKS = { 'own name': 0, 'usual name': 1, 'fallback name': 2 };

/** A column whose name suggests a field. */
export type Candidate = FieldColumn & Claim;

function isKnown(cell: Cell): boolean {
  return !isUnknown(String(cell));
}

function hasOtherUses({ profile }: Candidate): boolean {
  return profile.cells.some((cell) => isHome(String(cell)) === false);
}

/** A few repeats are rows entered twice. Many mean that the column numbers something else, such as houses in a street. */
export function isPlainlyNoId({ by, profile }: Candidate): boolean {
  const repeats = profile.filled - profile.differentValues;
  const share = repeats / profile.filled;
  return (share > 0.5 && repeats >= LEAST_ROWS_TO_JUDGE) || (by !== 'own name' && share > 0.2 && repeats >= 20);
}

/** Why the values show that the column is not what its name suggests, if they do. */
function misfit(candidate: Candidate, options: IntakeOptions): string | undefined {
  const { field, name, by, profile } = candidate;
  const isMeantForUs = name === field && !EVERYDAY_WORDS.includes(field);
  if (isMeantForUs || (field === 'use' && by !== 'fallback name' && hasOtherUses(candidate))) return undefined;
  const style = styleOf(candidate, options);
  if (style.unreadable) return style.unreadable;
  const read = cellReader(field, style);
  const isBad = (cell: Cell): boolean => {
    const { fault, flag } = read(cell);
    return flag === 'use_not_recognised' || (fault !== undefined && !fault.includes('--decimal'));
  };
  const [known, bad] = [profile.rowsWhere(isKnown), profile.rowsWhere(isBad)];
  const mostlyBad = by === 'fallback name' ? bad > known / 2 : bad > known * 0.8 && known >= LEAST_ROWS_TO_JUDGE;
  return mostlyBad ? `it holds values such as ${quote(profile.cells.filter(isBad).map(String).sort()[0])}` : undefined;
}

/** Those with the best kind of name, and only one of any that hold the same values. */
function bestNamed(field: string, candidates: Candidate[]): Candidate[] {
  // "storeys" beside "floors" is two usual names as much as it is our own name beside another.
  const rank = ({ by }: Candidate): number =>
    Math.max(RANKS[by], SIZE_FIELDS.includes(field) ? RANKS['usual name'] : 0);
  const best = Math.min(...candidates.map(rank));
  const leaders = candidates.filter((candidate) => rank(candidate) === best);
  return leaders.filter(
    ({ profile }, index) => leaders.findIndex((other) => other.profile.fingerprint === profile.fingerprint) === index,
  );
}

/** The filled columns that could hold the field. Those that their values rule out are reported in `warnings`. */
export function contenders(
  field: string,
  candidates: Candidate[],
  options: IntakeOptions,
  warnings: string[],
): Candidate[] {
  const fitting: Candidate[] = [];
  for (const candidate of candidates.filter(({ profile }) => profile.cells.some(isKnown))) {
    // What its repeats mean is told once the rows have been compared.
    if (field === 'id' && isPlainlyNoId(candidate)) continue;
    const cause = field === 'id' ? undefined : misfit(candidate, options);
    if (cause === undefined) fitting.push(candidate);
    else if (candidate.by !== 'fallback name' || /geom|wkt/i.test(candidate.name)) {
      const remedy = REMEDIES[field] ?? ' --map can name it all the same.';
      warnings.push(`${quote(candidate.name)} was not read as ${field}: ${cause}.${remedy}`);
    }
  }
  return bestNamed(field, fitting);
}

/** Any of several names, addresses or areas will serve, so the choice is made without asking. */
export function firstChoice(field: string, found: Candidate[]): Candidate[] {
  if (!['name', 'address', 'neighbourhood'].includes(field)) return found;
  const { usual = '', fallback = '' } = USUAL_NAMES[field as FieldName] ?? {};
  const order = field === 'neighbourhood' ? words(`${usual} ${fallback}`) : [];
  const place = ({ name }: Candidate): number => order.indexOf(squash(name));
  return [...found]
    .sort((one, other) => place(one) - place(other) || other.profile.filled - one.profile.filled)
    .slice(0, 1);
}

/** Whether a run must stop rather than leave the field unread. Without the use, offices would count as homes. */
export function isEssential(field: string, columns: Candidate[]): boolean {
  return SIZE_FIELDS.includes(field) || (field === 'use' && columns.some(hasOtherUses));
}
