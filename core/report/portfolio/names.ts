import type { RankedBuilding } from '../../portfolio/summary.ts';
import { userText } from '../components.ts';
import { type Html, html } from '../html.ts';
import { upperFirst } from '../wording.ts';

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

/** A field's or flag's name in words, without its unit: floor_area_m2 is "floor area". */
export function inWords(name: string): string {
  return name.replace(/_(m2|m|s)$/, '').replaceAll('_', ' ');
}

export function asHeading(name: string): string {
  return upperFirst(inWords(name));
}

const FLAG_LABELS = new Map([
  ['area_outside_ignition_range', 'The floor area is outside the range that the rate of fires was fitted on'],
  ['very_large_dwellings', 'The floor area is unusually large for the number of homes'],
  ['floor_divided', 'A floor has too many flats for one corridor, so it is modelled in parts'],
  ['sprinklers_coverage_unknown', 'The register does not say whether the sprinklers cover the flats'],
  ['storey_range', 'Storeys were given as a range'],
]);

export function flagLabel(flag: string): string {
  return FLAG_LABELS.get(flag) ?? asHeading(flag);
}
