import { InputError } from '../../common/errors.ts';
import { listed, quote, squash } from '../../tables/cells/values.ts';

/** The places of the columns that an option could mean: by their exact name, or else whatever the case and spacing. */
export function columnsNamed(header: string[], name: string): number[] {
  const placesWhere = (matches: (column: string) => boolean): number[] =>
    header.flatMap((column, place) => (matches(column) ? [place] : []));
  const exact = placesWhere((column) => column === name);
  if (exact.length > 0) return exact;
  const numbered = Number(/^#([1-9]\d*)$/.exec(name)?.[1]);
  if (numbered <= header.length) return [numbered - 1];
  const squashed = squash(name);
  return squashed === '' ? [] : placesWhere((column) => squash(column) === squashed);
}

/** A column as an option would name it: by its number where it has no name, or shares one. */
export function columnLabel(header: string[], place: number): string {
  const name = header[place];
  return name === '' || header.indexOf(name) !== header.lastIndexOf(name) ? `#${place + 1}` : name;
}

export function describeColumns(header: string[]): string {
  const named = header.filter((name) => name !== '');
  return named.length > 0 ? `The columns are ${listed(named, 80)}` : 'The file names no columns';
}

export function requireColumn(header: string[], name: string, option: string): number {
  const places = columnsNamed(header, name);
  if (places.length === 1) return places[0];
  if (places.length === 0) {
    throw new InputError(`${option}: there is no column ${quote(name)}. ${describeColumns(header)}`);
  }
  const labels = listed(places.map((place) => columnLabel(header, place)));
  throw new InputError(`${option}: ${quote(name)} could be any of the columns ${labels}; give one of those`);
}

/** The names in a `--map` value. A + joins columns, unless it is part of one column's name. */
export function mappedNames(header: string[], value: string): string[] {
  const parts = value.split('+').map((part) => part.trim());
  if (value === '') return [];
  return header.includes(value) || !parts.every((part) => part !== '') ? [value] : parts;
}
