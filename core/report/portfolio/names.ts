import { upperFirst } from '../../common/wording.ts';
import type { RankedBuilding } from '../../portfolio/summary.ts';
import { userText } from '../components.ts';
import { type Html, html } from '../html.ts';

/** Of an identifier, a column's name or a group's value. */
export const LONGEST_LABEL = 40;

export function buildingName({ id, name }: Pick<RankedBuilding, 'id' | 'name'>, noun = 'building'): Html {
  return name?.trim() ? userText(name) : html`${noun} ${userText(id)}`;
}

/** Where the building of a rank, from 1, has its reasons. */
export function buildingAnchor(rank: number): string {
  return `building-${rank}`;
}

export function groupName(value: string): string {
  return value.trim() || '(blank)';
}

/** The fields whose own names would puzzle a reader. */
const FIELD_WORDS = new Map([
  ['dwellings', 'number of homes'],
  ['occupants', 'number of residents'],
  ['stairs', 'number of stairs'],
  ['buildings', 'buildings in an estate'],
  ['detection', 'smoke detection'],
  ['warning', 'building-wide alarm'],
  ['organisation', 'safety organisation'],
  ['evacuation', 'evacuation policy'],
  ['findings', 'electrical inspection'],
  ['afdd', 'arc fault detection'],
]);

/** A field's or flag's name in words, without its unit: floor_area_m2 is "floor area". */
export function inWords(name: string): string {
  return FIELD_WORDS.get(name) ?? name.replace(/_(m2|m|s)$/, '').replaceAll('_', ' ');
}

export function asHeading(name: string): string {
  return upperFirst(inWords(name));
}
