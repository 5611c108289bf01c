// A study is written by hand. These put what people write into the form that the schema checks, and leave whatever
// they cannot read as it is, for the schema to name.
import { BUILDING_FIELDS } from '../building/fields.ts';
import { type Fields, isFields } from '../common/json.ts';
import { cellReader, isTextField } from '../register/rows/cells.ts';
import { isUnknown, parseYesNo } from '../tables/cells/values.ts';

/** A key with no value is left out: it is unknown. */
function mapFields(fields: Fields, read: (key: string, value: unknown) => unknown): Fields {
  const entries = Object.entries(fields).map(([key, value]) => [key, value === null ? undefined : read(key, value)]);
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
}

export function asText(value: unknown): unknown {
  return typeof value === 'number' ? String(value) : value;
}

function asAnswer(value: unknown): unknown {
  if (typeof value === 'object') return value;
  return isUnknown(String(value)) ? undefined : (parseYesNo(String(value)) ?? value);
}

/** A field reads as it would in a register, unless a register would flag it: a study has no place for a guess. */
function asField(field: string, value: unknown): unknown {
  if (field === 'findings' && isFields(value)) return mapFields(value, (_, answer) => asAnswer(answer));
  if (!Object.hasOwn(BUILDING_FIELDS, field) || typeof value === 'object') return value;
  if (isTextField(field)) return asText(value);
  const reading = cellReader(field, { scale: 1 })(typeof value === 'number' ? value : String(value).trim());
  const isPassedOver = reading.value === undefined && !isUnknown(String(value)) && value !== 'None';
  return isPassedOver || reading.flag ? value : reading.value;
}

export function asBuilding(written: unknown): unknown {
  return isFields(written) ? mapFields(written, asField) : written;
}

export function asSettings(written: unknown): unknown {
  if (!isFields(written) || !isFields(written.electrical)) return written;
  const electrical = mapFields(written.electrical, (key, value) =>
    key === 'link_to_ignition' ? asAnswer(value) : value,
  );
  return { ...written, electrical };
}

/** With no `building`, every key that is not the study's own is one of the building's fields. */
export function asStudy(written: unknown, ownKeys: string[]): unknown {
  if (!isFields(written)) return written;
  const fields = mapFields(written, (_, value) => value);
  if (Object.hasOwn(fields, 'building')) return fields;
  return {
    ...mapFields(fields, (key, value) => (ownKeys.includes(key) ? value : undefined)),
    building: mapFields(fields, (key, value) => (ownKeys.includes(key) ? undefined : value)),
  };
}
