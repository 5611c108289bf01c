import { remembering } from '../../tables/records.ts';
import { addFlag, type Draft, put, type Value, valueIn } from './draft.ts';

/** A `--default`. */
export interface Fallback {
  field: string;
  value: Value;
}

/** The finding's or appliance's own name. */
const nameIn = remembering((path) => String(path).replace(/^\w+\.|\.count$/g, ''));

function addNested(draft: Draft, nested: Map<string, Value>): void {
  const { building } = draft;
  for (const [field, value] of nested) {
    if (typeof value === 'boolean') {
      building.findings ??= {};
      building.findings[nameIn(field)] = value;
    } else if (field.endsWith('.count')) {
      const hours = nested.get(field.replace(/count$/, 'hours_per_year'));
      const use = { count: Number(value), ...(hours !== undefined && { hours_per_year: Number(hours) }) };
      building.appliances = { ...building.appliances, [nameIn(field)]: use };
    } else if (!nested.has(field.replace(/hours_per_year$/, 'count'))) addFlag(draft, 'appliance_count_missing');
  }
}

function settleCoordinates({ building, flags, unread }: Draft): void {
  const { latitude, longitude } = building;
  const isZero = latitude === 0 && longitude === 0;
  if (!isZero && (latitude === undefined) === (longitude === undefined)) return;
  if (!unread?.has('latitude') && !unread?.has('longitude')) {
    flags.push(isZero ? 'coordinates_zero' : 'coordinates_incomplete');
  }
  building.latitude = undefined;
  building.longitude = undefined;
}

export function unreadFlag(field: string): string {
  return `${field.endsWith('itude') ? 'coordinates' : field.split('.')[0]}_unread`;
}

/** Makes the draft's building whole, and returns the fields that took their defaults. */
export function complete(draft: Draft, fallbacks: Fallback[]): string[] {
  const defaulted: string[] = [];
  for (const { field, value } of fallbacks) {
    if (valueIn(draft, field === 'coordinates' ? 'latitude' : field) !== undefined) continue;
    put(draft, field, value);
    defaulted.push(field);
  }
  if (draft.nested) addNested(draft, draft.nested);
  if (draft.unread) for (const field of draft.unread.keys()) addFlag(draft, unreadFlag(field));
  settleCoordinates(draft);
  const { building } = draft;
  if (building.dwellings !== undefined && (building.buildings ?? 1) > building.dwellings) {
    // The others are garages and sheds.
    building.buildings = building.dwellings;
    draft.flags.push('buildings_capped');
  }
  return defaulted;
}
