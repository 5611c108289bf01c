import { InputError } from '../../common/errors.ts';
import { areaUnitIn } from '../../tables/cells/units.ts';
import { listed, quote, squash } from '../../tables/cells/values.ts';
import type { IntakeOptions } from '../options.ts';
import type { ColumnSample } from '../register.ts';
import { isTextField } from '../rows/cells.ts';
import { isShare } from '../rows/shares.ts';
import { unitColumn } from './area-units.ts';
import { type Candidate, contenders, firstChoice, isEssential, isPlainlyNoId, SIZE_FIELDS } from './candidates.ts';
import { adviceOn, likelyColumns } from './likely.ts';
import { columnLabel, describeColumns, mappedNames, requireColumn } from './lookup.ts';
import { ColumnProfile, type Profile } from './profile.ts';
import type { Recogniser } from './recognise.ts';
import type { FieldColumn } from './styles.ts';

const AXES = ['latitude', 'longitude'];
const LAND = /acre|hectare|footprint|(site|lot|land|shape)(area|size)|parcel|geom|wkt/;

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
    if (places.length > 1 && !isTextField(field) && !/^(wall|dwellings|floor_area_m2|occupants)$/.test(field)) {
      throw new InputError(
        `--map ${field}: A+B joins only texts and walls, and adds up only dwellings, areas and occupants`,
      );
    }
    mapping.set(
      field,
      places.map((place) => columnAt(request, field, place)),
    );
  }
  return mapping;
}

function candidatesByField(request: MappingRequest, given: Mapping): Map<string, Candidate[]> {
  // A column that is mapped to a name or an id can still say something else.
  const taken = new Set([...given.values()].flat().flatMap(({ field, place }) => (isTextField(field) ? [] : place)));
  taken.add(unitColumn(request.header, request.profile));
  const byField = new Map<string, Candidate[]>();
  for (const [place, name] of request.header.entries()) {
    const claim = request.recogniser.claimOf(name);
    if (!claim && /^(findings|appliances)\./.test(name)) {
      request.warnings.push(`${quote(name)} is not a known finding or appliance, and was not read.`);
    }
    if (!claim || given.has(claim.field) || taken.has(place)) continue;
    byField.set(claim.field, [
      ...(byField.get(claim.field) ?? []),
      { ...claim, ...columnAt(request, claim.field, place) },
    ]);
  }
  return byField;
}

/** Maps the field if one column holds it. Where an essential one could be in several, returns the question to ask. */
function settle(field: string, candidates: Candidate[], mapping: Mapping, request: MappingRequest): string[] {
  const { options, filtered, warnings } = request;
  const all = contenders(field, candidates, options, warnings);
  const picked = field === 'use' ? all.find(({ place }) => filtered.includes(place)) : undefined;
  const found = picked ? [picked] : firstChoice(field, all);
  const names = listed(found.map(({ name }) => name));
  // A wall is often described layer by layer, and the worst counts.
  if (found.length > 1 && field !== 'wall') {
    const choice = `could be any of ${names}. Choose with --map ${field}=COLUMN`;
    if (isEssential(field, found)) return [`${field} ${choice}`];
    warnings.push(`${field} was not read, as it ${choice}.`);
  } else if (found.length > 0) {
    mapping.set(field, found);
    if (found[0].by === 'fallback name' && ([...SIZE_FIELDS, 'occupants'].includes(field) || isShare(field))) {
      warnings.push(
        `${names} was taken for ${field}, but could mean something else. --map ${field}= leaves it unread.`,
      );
    }
  }
  return [];
}

/** A bare "area" may be a district, or the site or footprint where the file speaks of land. Dwellings are then safer. */
function settleArea(candidates: Candidate[], mapping: Mapping, request: MappingRequest): string[] {
  const speaksOfLand = request.header.some((name) => LAND.test(squash(name)));
  const isDoubtful = ({ by, name }: Candidate): boolean =>
    by === 'fallback name' && Boolean(mapping.get('dwellings')?.length) && (speaksOfLand || !areaUnitIn(name));
  const trusted = candidates.filter((candidate) => !isDoubtful(candidate));
  const questions = settle('floor_area_m2', trusted, mapping, request);
  const passedOver = mapping.has('floor_area_m2') ? [] : candidates.filter(isDoubtful);
  for (const { name } of contenders('floor_area_m2', passedOver, request.options, [])) {
    request.warnings.push(
      `${quote(name)} was not read. If it is the gross floor area, give --map floor_area_m2=COLUMN.`,
    );
  }
  return questions;
}

/** Throws InputError for an option that names no column, and where an essential field could be in either of two. */
export function mapColumns(request: MappingRequest): Mapping {
  const mapping = givenMapping(request);
  const candidates = candidatesByField(request, mapping);
  const later = ['floor_area_m2', 'coordinates', ...(mapping.get('coordinates')?.length ? AXES : [])];
  const questions = [...candidates].flatMap(([field, columns]) =>
    later.includes(field) ? [] : settle(field, columns, mapping, request),
  );
  questions.push(...settleArea(candidates.get('floor_area_m2') ?? [], mapping, request));
  if (!AXES.every((axis) => mapping.has(axis)))
    settle('coordinates', candidates.get('coordinates') ?? [], mapping, request);
  if (questions.length > 0) throw new InputError(questions.join('. '));
  const address = mapping.get('address');
  if (address && !mapping.has('name'))
    mapping.set(
      'name',
      address.map((column) => ({ ...column, field: 'name' })),
    );
  const layer = candidates.get('detection')?.find(({ name }) => squash(name) === 'smokedetector');
  if (layer && !mapping.has('smoke_detector') && mapping.get('detection')?.[0]?.place !== layer.place) {
    mapping.set('smoke_detector', [{ ...layer, field: 'smoke_detector' }]);
  }
  return new Map([...mapping].filter(([, columns]) => columns.length > 0));
}

/** A column that is named like an id, and was passed over for its repeats. */
export function repeatedId(request: MappingRequest): FieldColumn | undefined {
  const ids = candidatesByField({ ...request, warnings: [] }, givenMapping(request)).get('id') ?? [];
  const repeated = ids.filter(isPlainlyNoId);
  return repeated.find(({ by }) => by !== 'fallback name') ?? repeated[0];
}

export function noSizeColumn({ header, profile, warnings }: MappingRequest, columns: ColumnSample[]): InputError {
  return new InputError(
    [
      'no column gives the size of the buildings.',
      ...(likelyColumns('dwellings', columns).length > 0 ? [adviceOn('dwellings', columns)] : []),
      'Looked for a filled column of dwellings (dwellings, units, apartments, flats, homes) or of floor area',
      '(floor_area_m2, gross floor area, GFA), and their like in other languages.',
      'Name one with --map dwellings=COLUMN or --map floor_area_m2=COLUMN. If each row is one flat, give --merge-by.',
      ...warnings,
      ...(profile.firstFault ? [`${profile.firstFault}.`] : []),
      describeColumns(header),
    ].join(' '),
  );
}
