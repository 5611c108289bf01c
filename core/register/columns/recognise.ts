import { applianceNames } from '../../building/appliances.ts';
import { BUILDING_FIELDS } from '../../building/fields.ts';
import { InputError } from '../../common/errors.ts';
import { findingPlaces } from '../../models/inspection/findings.ts';
import type { Settings } from '../../settings/settings.ts';
import { quote, squash, words } from '../../tables/cells/values.ts';
import { isTextField } from '../rows/cells.ts';
import { rangeOf } from '../rows/quantities.ts';
import { isShare } from '../rows/shares.ts';
import { shareNamed } from './shares.ts';
import { AREA_UNITS, FILLERS, IDENTIFIER, USUAL_NAMES } from './usual-names.ts';

const LONGEST_NAME = 100;
const FIELDS = [...Object.keys(BUILDING_FIELDS), 'coordinates', 'residential'];
const AXIS = /^(?:geo|gps|location|position|coordinates?|centroid|geopoint2d|wgs84)?(.+?)(?:wgs84|dd|deg|degrees)?$/;

/**
 * A column's claim to hold a field. A field is one of the building's, `coordinates`, `residential`, or a path such as
 * findings.p01 or appliances.iron.count.
 */
export interface Claim {
  field: string;
  by: 'own name' | 'usual name' | 'fallback name';
}

function anyOf(list: string): string {
  return list === '' ? '(?!)' : `(?:${words(list).join('|')})`;
}

function unitsOf(field: string): string {
  if (field.endsWith('_m2')) return `(?:in|en)?${anyOf(AREA_UNITS)}`;
  if (field.endsWith('_min')) return `(?:in)?${anyOf('min mins minutes s sec secs seconds mm_ss')}`;
  return field.endsWith('_m') ? anyOf('m metres meters ft feet') : '(?!)';
}

function fillersOf(field: string, side: 'before' | 'after'): string {
  const isAmount = /^(storeys|dwellings|floor_area_m2|occupants|buildings|stairs)$/.test(field);
  const isPresence = !rangeOf(field) && !isTextField(field);
  const kinds = [
    FILLERS.any,
    isAmount && FILLERS.amount,
    field === 'storeys' && FILLERS.height,
    isPresence && FILLERS.presence,
  ];
  return anyOf(kinds.flatMap((kind) => (kind ? kind[side] : [])).join(' '));
}

const PATTERNS = Object.entries(USUAL_NAMES).map(([field, { best = '', usual, fallback = '' }]) => ({
  field,
  best: new RegExp(`^${anyOf(best)}$`),
  usual: new RegExp(
    `^${fillersOf(field, 'before')}{0,4}${anyOf(usual)}(?:${fillersOf(field, 'after')}|${unitsOf(field)}){0,4}$`,
  ),
  fallback: new RegExp(`^${anyOf(fallback)}(?:${unitsOf(field)})?$`),
}));

function usualClaim(name: string): Claim | undefined {
  if (IDENTIFIER.test(name)) return { field: 'id', by: 'usual name' };
  const best = PATTERNS.find(({ best }) => best.test(name));
  if (best) return { field: best.field, by: 'own name' };
  const axis = AXIS.exec(name)?.[1] ?? name;
  const usual = PATTERNS.find(({ field, usual }) => usual.test(field.endsWith('itude') ? axis : name));
  if (usual) return { field: usual.field, by: 'usual name' };
  const field = PATTERNS.find(({ fallback }) => fallback.test(name))?.field ?? /(lat|long)itude$/.exec(name)?.[0];
  return field === undefined ? undefined : { field, by: 'fallback name' };
}

/** Knows the fields by their names: those of every register, and the findings and appliances of these settings. */
export class Recogniser {
  private readonly ownNames = new Map<string, string>();

  private readonly settings: Settings;

  /** `cutAt` is for a format that cuts names short, as a shapefile does. A stump counts if only one field has it. */
  constructor(settings: Settings, cutAt?: number) {
    this.settings = settings;
    const add = (field: string, ...names: string[]): void => {
      for (const name of [field, ...names].map(squash)) if (!this.ownNames.has(name)) this.ownNames.set(name, field);
    };
    for (const field of FIELDS) add(field);
    for (const { place, label } of findingPlaces(settings)) {
      add(`findings.${place}`, place, label, `finding ${place}`, `findings ${label}`, `${place} ${label}`);
    }
    for (const name of applianceNames(settings)) {
      add(`appliances.${name}.count`, `${name} count`, `${name}s`, `number of ${name}s`, `no of ${name}s`);
      add(`appliances.${name}.hours_per_year`, `${name} hours per year`, `${name} hours a year`);
    }
    const columns = [...new Set(this.ownNames.values())].map((field) => ({
      field,
      stump: field
        .replace(/^(findings|appliances)\./, '')
        .replace('.', '_')
        .slice(0, cutAt),
    }));
    for (const { field, stump } of cutAt ? columns : []) {
      if (columns.filter((other) => other.stump === stump).length === 1) add(field, stump);
    }
    this.ownNames.delete('');
  }

  forNamesCutAt(length: number | undefined): Recogniser {
    return length === undefined ? this : new Recogniser(this.settings, length);
  }

  claimOf(column: string): Claim | undefined {
    if (column.length > LONGEST_NAME) return undefined;
    // Multilingual JSON gives each value once a language.
    const name = squash(column.replace(/\.en$/, ''));
    // To most people "Smoke detector" is the flats' detection. Only our own spelling is the electrical layer.
    const own = name === 'smokedetector' && column !== 'smoke_detector' ? undefined : this.ownNames.get(name);
    if (own && (isShare(own) || !column.includes('%'))) return { field: own, by: 'own name' };
    const found = shareNamed(column);
    const share: Claim | undefined = found && { field: found.field, by: found.near ? 'fallback name' : 'usual name' };
    // A share is not the thing itself, and nor is a size for each building of an estate.
    if (share || column.includes('%')) return share;
    // A header in two scripts says the same thing twice.
    const claim = usualClaim(name) ?? usualClaim(name.replace(/[\p{sc=Han}\p{sc=Hang}\p{sc=Kana}ー]{2,}/gu, ''));
    const isRatio = /per(building|bldg|block)|\/(building|bldg|block|floor|level)/.test(
      column.toLowerCase().replace(/[\s_-]/g, ''),
    );
    return isRatio && claim?.field !== 'storeys' && claim?.field !== 'stairs' ? undefined : claim;
  }

  /** The field that an option such as `--map` names. */
  fieldNamed(name: string, option: string): string {
    // Own names only: an option that took floor_area_ft2 for floor_area_m2 would mislead about the unit.
    const own = this.ownNames.get(squash(name));
    if (own) return own;
    const claim = this.claimOf(name);
    const hint = claim
      ? `Did you mean ${claim.field}?`
      : `The fields are ${FIELDS.join(', ')}, the findings and the appliances`;
    throw new InputError(`${option}: there is no field ${quote(name)}. ${hint}`);
  }
}
