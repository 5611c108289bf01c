import { InputError } from '../../../common/errors.ts';
import { columnLabel, describeColumns, mappedNames, requireColumn } from '../../../register/columns/lookup.ts';
import { quote, squash, words } from '../../../tables/cells/values.ts';
import { type HeaderScore, type RawRecord, textOf } from '../../../tables/records.ts';
import type { IncidentOptions } from '../options.ts';
import { readDate } from './dates.ts';

const LOG_FIELDS = ['date', 'id', 'address', 'place', 'latitude', 'longitude', 'coordinates'] as const;
type LogField = (typeof LOG_FIELDS)[number];

/** The likeliest first. */
const NAMES = {
  date: words(`
    incident_date fire_date date_of_fire date_of_incident alarm_date alm_date inc_date incident_date_time date
    date_time date_of_call call_date alarm_time alarm_date_time occurred occurred_at datum einsatzdatum fecha data
    dato päivämäärä 日付 発生日 出火日 日期 timestamp created created_at reported when`),
  id: words(`
    building_id building_ref building_reference building_no building_code bldg_id property_id property_ref
    property_reference premises_id asset_id block_id block_ref uprn bbl bin parcel_id parcel lot_id egid building`),
  address: words(`
    address incident_address full_address street_address property_address building_address site_address
    premises_address location_address addr address_1 address_line_1 adresse anschrift adres dirección indirizzo
    endereço morada adress osoite 住所 所在地 地址 주소 location incident_location`),
  number: words(`
    house_number house_no house_num street_number street_no street_num st_number st_num address_number
    building_number civic_number num_mile hausnummer hausnr huisnummer numéro number no`),
  before: words('st_prefix street_prefix street_pre prefix pre_direction predir street_direction direction'),
  street: words('street street_name streetname st_name road thoroughfare straße strasse straat rue voie calle'),
  type: words('st_type street_type'),
  after: words('st_suffix street_suffix streetsuf suffix post_direction postdir'),
  place: words(
    'borough town city municipality locality suburb ort stadt ville commune plaats neighbourhood neighborhood',
  ),
  latitude: words('latitude lat'),
  longitude: words('longitude lon lng long'),
  coordinates: words('coordinates geometry geom point'),
  kind: words('inci_type incident_type inc_type incident_type_desc fire_type type category'),
};
const KNOWN_NAMES = new Set(['id', ...Object.values(NAMES).flat()]);
/** Could number the incidents as well as the buildings. */
const PLAIN_IDS = words('id ref reference no number objectid fid');
const LATER_EVENT = /birth|dob|built|updat|modif|clos|clear|export|load/;

export interface LogColumns {
  /** The columns that are joined to make each field: none where the log lacks it. */
  places: Record<LogField, number[]>;
  /** Field to column, for people. */
  mapping: Record<string, string>;
  idIsDoubtful: boolean;
  /** A column that seems to say what burned. */
  kind?: string;
}

export function logHeaderScore({ incident_map: map = {}, incident_where: where = {} }: IncidentOptions): HeaderScore {
  const asked = new Set(
    [...Object.values(map).flatMap((value) => value.split('+')), ...Object.keys(where)].map(squash),
  );
  asked.delete('');
  return (names) =>
    [...new Set(names.map(squash))].reduce((score, name) => score + (asked.has(name) ? 3 : +KNOWN_NAMES.has(name)), 0);
}

function givenPlaces(header: string[], map: IncidentOptions['incident_map'] = {}): Partial<LogColumns['places']> {
  const entries = Object.entries(map).map(([name, value]) => {
    const field = LOG_FIELDS.find((known) => known === squash(name));
    if (!field) throw new InputError(`--incident-map: ${quote(name)} is none of ${LOG_FIELDS.join(', ')}`);
    return [
      field,
      mappedNames(header, value).map((column) => requireColumn(header, column, `--incident-map ${field}`)),
    ];
  });
  return Object.fromEntries(entries);
}

/** A column that holds dates, by its name or else by its cells alone; or a year, month and day in three. */
function datePlaces(header: string[], sample: RawRecord[]): number[] {
  const names = header.map(squash);
  const holdsDates = (place: number): boolean => {
    const cells = sample.map(({ cells }) => textOf(cells[place])).filter((text) => text !== '');
    // Bare numbers are dates only where the name says so.
    const isNamed = NAMES.date.includes(names[place]) || /date|time|datum|fecha/.test(names[place]);
    const dates = cells.filter((text) => {
      const { dayFirst, monthFirst, days } = readDate(text);
      return !Number.isNaN(dayFirst || monthFirst) && (isNamed || (days === 1 && /^\S+[-/. ]\S+[-/. ]\d/.test(text)));
    });
    return dates.length * (isNamed ? 4 : 1.25) > cells.length;
  };
  const dated = [...names.keys()].filter((place) => !LATER_EVENT.test(names[place]) && holdsDates(place));
  const named = NAMES.date.map((name) => names.indexOf(name)).find((place) => dated.includes(place));
  if (named !== undefined || dated.length > 0) return [named ?? dated[0]];
  const parts = ['year', 'month', 'day'].map((name) => names.indexOf(name));
  const firstMissing = parts.indexOf(-1);
  return firstMissing < 0 ? parts : parts.slice(0, firstMissing);
}

/** `registerId` is the register's own id column, where that is known. A log may well use the same name. */
export function findLogColumns(
  header: string[],
  sample: RawRecord[],
  options: IncidentOptions,
  registerId: string | undefined,
): LogColumns {
  const names = header.map(squash);
  const find = (wanted: string[]): number[] =>
    wanted.flatMap((name) => (names.includes(name) ? [names.indexOf(name)] : [])).slice(0, 1);
  const given = givenPlaces(header, options.incident_map);
  const ownId = registerId === undefined ? [] : [squash(registerId)];
  const sureId = find([...ownId.filter((name) => !PLAIN_IDS.includes(name)), ...NAMES.id]);
  const anyId = sureId.length > 0 ? sureId : find([...ownId, 'id']);
  const inParts = [NAMES.number, NAMES.before, NAMES.street, NAMES.type, NAMES.after].flatMap(find);
  const hasStreet = find(NAMES.street).length > 0;
  const whole = hasStreet && find(NAMES.number).length > 0 ? [] : find(NAMES.address);
  const places: LogColumns['places'] = {
    date: given.date ?? datePlaces(header, sample),
    id: anyId,
    address: whole.length === 0 && hasStreet ? inParts : whole,
    place: find(NAMES.place),
    latitude: find(NAMES.latitude),
    longitude: find(NAMES.longitude),
    coordinates: find(NAMES.coordinates),
    ...given,
  };

  if (places.date.length === 0) {
    throw new InputError(
      `no column gives the incidents' dates. Name one with --incident-map date=COLUMN. ${describeColumns(header)}`,
    );
  }
  const labels = LOG_FIELDS.map((field) => [field, places[field].map((at) => columnLabel(header, at)).join('+')]);
  return {
    places,
    mapping: Object.fromEntries(labels.filter(([, label]) => label !== '')),
    idIsDoubtful: !given.id && sureId.length === 0 && places.id.length > 0,
    kind: header[find(NAMES.kind)[0]],
  };
}
