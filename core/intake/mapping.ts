import { InputError } from '../common/errors.ts';
import { cellReader, isTextField } from './cells.ts';
import { columnLabel, describeColumns, mappedNames, requireColumn } from './columns.ts';
import type { IntakeOptions } from './options.ts';
import { ColumnProfile, type Profile } from './profile.ts';
import type { Claim, Recogniser } from './recognise.ts';
import type { Cell } from './records.ts';
import { type FieldColumn, styleOf } from './styles.ts';
import { isHome } from './uses.ts';
import { isUnknown, listed, quote } from './values.ts';

/** Reading the wrong column for one of these would change every result. */
const SIZE_FIELDS = ['storeys', 'dwellings', 'floor_area_m2'];
/** In fewer rows than this, bad values are bad rows, and no sign of a column that means something else. */
const LEAST_ROWS_TO_JUDGE = 5;
const RANKS = { 'own name': 0, 'usual name': 1, 'fallback name': 2 };

type Candidate = FieldColumn & Claim;

/** Each field's column, or the columns that are joined to make it. */
export type Mapping = Map<string, FieldColumn[]>;

export interface MappingRequest {
  header: string[];
  profile: Profile;
  options: IntakeOptions;
  recogniser: Recogniser;
  /** The columns that `--where` names. */
  filtered: number[];
  warnings: string[];
}

function columnAt({ header, profile }: MappingRequest, field: string, place: number): FieldColumn {
  return { field, place, name: columnLabel(header, place), profile: profile.columns[place] ?? new ColumnProfile() };
}

function givenMapping(request: MappingRequest): Mapping {
  const { header, options, recogniser } = request;
  const mapping: Mapping = new Map();
  for (const [name, value] of Object.entries(options.map)) {
    const field = recogniser.fieldNamed(name, '--map');
    const places = mappedNames(header, value).map((column) => requireColumn(header, column, `--map ${field}`));
    if (mapping.has(field)) throw new InputError(`--map gives ${field} twice`);
    if (places.length > 1 && !isTextField(field))
      throw new InputError(`--map ${field}: only id, name and use can join columns`);
    mapping.set(
      field,
      places.map((place) => columnAt(request, field, place)),
    );
  }
  return mapping;
}

function isKnown(cell: Cell): boolean {
  return !isUnknown(String(cell));
}

/** Why the values show that the column is not what its name suggests, if they do. */
function misfit(candidate: Candidate, options: IntakeOptions): string | undefined {
  const { field, name, by, profile } = candidate;
  if (field === 'id') {
    const repeats = profile.filled - profile.differentValues;
    const share = repeats / profile.filled;
    const plainly =
      (share > 0.5 && repeats >= LEAST_ROWS_TO_JUDGE) || (by !== 'own name' && share > 0.2 && repeats >= 20);
    return plainly ? 'its values repeat. If a building has several rows, each is counted' : undefined;
  }
  if (name === field && !/itude|coordinates|residential|organisation/.test(field)) return undefined;
  const read = cellReader(field, styleOf(candidate, options));
  const isBad = (cell: Cell): boolean => {
    if (field === 'use') return isKnown(cell) && isHome(String(cell)) === undefined;
    return read(cell).fault !== undefined && !/--decimal/.test(read(cell).fault ?? '');
  };
  const [known, bad] = [profile.rowsWhere(isKnown), profile.rowsWhere(isBad)];
  const mostlyBad = by === 'fallback name' ? bad > known / 2 : bad > known * 0.8 && known >= LEAST_ROWS_TO_JUDGE;
  if (!mostlyBad) return undefined;
  return `it holds values such as ${quote(profile.cells.filter(isBad).map(String).sort()[0])}`;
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

/** The columns that could hold the field. With more than one, none is guessed. */
function contenders(field: string, candidates: Candidate[], request: MappingRequest): Candidate[] {
  const { options, filtered, warnings } = request;
  const filled = candidates.filter(({ profile }) => profile.cells.some(isKnown));
  const judged = filled.map((candidate) => ({ candidate, cause: misfit(candidate, options) }));
  const leaders = bestNamed(
    field,
    judged.flatMap(({ candidate, cause }) => (cause ? [] : candidate)),
  );
  for (const { candidate, cause } of judged) {
    const matters = candidate.by !== 'fallback name' || (field === 'coordinates' && /geom|wkt/i.test(candidate.name));
    if (cause && matters)
      warnings.push(`${quote(candidate.name)} was not read as ${field}: ${cause}. --map can name it all the same.`);
  }
  const picked = field === 'use' ? leaders.find(({ place }) => filtered.includes(place)) : undefined;
  return picked ? [picked] : leaders;
}

/** Leaving a use unread would count offices as homes. */
function isEssential(field: string, columns: Candidate[]): boolean {
  const hasOtherUses = ({ profile }: Candidate): boolean =>
    profile.cells.some((cell) => isHome(String(cell)) === false);
  return SIZE_FIELDS.includes(field) || (field === 'use' && columns.some(hasOtherUses));
}

function candidatesByField(request: MappingRequest, given: Mapping): Map<string, Candidate[]> {
  // A column that is mapped to a name or an id can still say something else.
  const taken = new Set([...given.values()].flat().flatMap(({ field, place }) => (isTextField(field) ? [] : place)));
  const byField = new Map<string, Candidate[]>();
  for (const [place, name] of request.header.entries()) {
    const claim = request.recogniser.claimOf(name);
    if (!claim && /^(findings|appliances)\./.test(name))
      request.warnings.push(`${quote(name)} is not a known finding or appliance, and was not read.`);
    if (!claim || given.has(claim.field) || taken.has(place)) continue;
    byField.set(claim.field, [
      ...(byField.get(claim.field) ?? []),
      { ...claim, ...columnAt(request, claim.field, place) },
    ]);
  }
  return byField;
}

/** Throws InputError for an option that names no column, and where a size could be in either of two. */
export function mapColumns(request: MappingRequest): Mapping {
  const mapping = givenMapping(request);
  const candidates = candidatesByField(request, mapping);
  const pair = candidates.get('coordinates');
  candidates.delete('coordinates');
  if (mapping.get('coordinates')?.length) for (const axis of ['latitude', 'longitude']) candidates.delete(axis);

  const open: string[] = [];
  const settle = (field: string, columns: Candidate[]): void => {
    const found = contenders(field, columns, request);
    const names = listed(found.map(({ name }) => name));
    if (found.length > 1) {
      const choice = `could be any of ${names}. Choose with --map ${field}=COLUMN`;
      if (isEssential(field, found)) open.push(`${field} ${choice}`);
      else request.warnings.push(`${field} was not read, as it ${choice}.`);
    } else if (found.length === 1) {
      mapping.set(field, found);
      if (found[0].by !== 'fallback name' || ![...SIZE_FIELDS, 'occupants'].includes(field)) return;
      request.warnings.push(
        `${names} was taken for ${field}, but could mean something else. --map ${field}= leaves it unread.`,
      );
    }
  };
  const areas = candidates.get('floor_area_m2') ?? [];
  candidates.delete('floor_area_m2');
  for (const [field, columns] of candidates) settle(field, columns);
  // A bare "area" is as often the site's or the footprint's, so it is a last resort.
  const doubtful = mapping.get('dwellings')?.length ? areas.filter(({ by }) => by === 'fallback name') : [];
  settle(
    'floor_area_m2',
    areas.filter((area) => !doubtful.includes(area)),
  );
  for (const { name, profile } of mapping.has('floor_area_m2') ? [] : doubtful) {
    if (!profile.cells.some((cell) => /^\d/.test(String(cell)))) continue;
    request.warnings.push(
      `${quote(name)} was not read. If it is the gross floor area, give --map floor_area_m2=COLUMN.`,
    );
  }
  if (pair && !(mapping.has('latitude') && mapping.has('longitude'))) settle('coordinates', pair);
  if (open.length > 0) throw new InputError(open.join('. '));
  return new Map([...mapping].filter(([, columns]) => columns.length > 0));
}

export function noSizeColumn({ header, profile, warnings }: MappingRequest): InputError {
  return new InputError(
    [
      'no column gives the size of the buildings. Looked for a filled column of dwellings (dwellings, units, apartments,',
      'flats, homes) or of floor area (floor_area_m2, gross floor area, GFA), and their like in other languages.',
      'Name one with --map dwellings=COLUMN or --map floor_area_m2=COLUMN.',
      ...warnings,
      ...(profile.firstFault ? [`${profile.firstFault}.`] : []),
      describeColumns(header),
    ].join(' '),
  );
}
