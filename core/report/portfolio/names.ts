import { upperFirst } from '../../common/wording.ts';
import { MEASURE_LABELS, type MeasureName } from '../../parameters/vocabulary.ts';
import type { RankedBuilding, Summary } from '../../portfolio/summary.ts';
import { userText } from '../components.ts';
import { type Html, html } from '../html.ts';

/** Of an identifier, a column's name or a group's value. */
export const LONGEST_LABEL = 40;

export function buildingName({ id, name }: Pick<RankedBuilding, 'id' | 'name'>, noun = 'building'): Html {
  return name?.trim() ? userText(name) : html`${noun} ${userText(id)}`;
}

/** Where the building at an index of the ranking has its reasons. */
export function buildingAnchor(index: number): string {
  return `building-${index + 1}`;
}

/** A link to its reasons, where the report has them. */
export function buildingLink(building: RankedBuilding, index: number, { highest_risks }: Summary, noun?: string): Html {
  const name = buildingName(building, noun);
  return index < highest_risks.length ? html`<a href="#${buildingAnchor(index)}">${name}</a>` : name;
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
  ['wall', 'outer wall’s material'],
  ['hazard_at_exit', 'hazards on the way out'],
  ['staff_trained', 'staff training'],
  ['maintenance_adequate', 'state of maintenance'],
  ['aged_65_share', 'share of residents aged 65 or over'],
  ['mobility_impaired_share', 'share of residents who cannot use stairs'],
]);

/** A field's or flag's name in words, without its unit: floor_area_m2 is "floor area". */
export function inWords(name: string): string {
  return FIELD_WORDS.get(name) ?? name.replace(/_(m2|m|s|min)$/, '').replaceAll('_', ' ');
}

/** A first step, which is a measure or check_FIELD, as an instruction. */
export function stepLabel(step: string): string {
  return step.startsWith('check_')
    ? `Find out about the ${inWords(step.slice('check_'.length))}`
    : MEASURE_LABELS[step as MeasureName];
}

export function asHeading(name: string): string {
  return upperFirst(inWords(name));
}
