import { InputError } from '../../common/errors.ts';
import { isUnknown, quote } from '../../tables/cells/values.ts';
import { type Cell, isFilled, remembering, textOf } from '../../tables/records.ts';
import { type IntakeOptions, unknownWords } from '../options.ts';
import { cellReader, isTextField } from '../rows/cells.ts';
import type { Fallback } from '../rows/complete.ts';
import type { Source } from '../rows/draft.ts';
import { rangeOf, readQuantity } from '../rows/quantities.ts';
import { type CellReader, type ColumnStyle, UNKNOWN } from '../rows/reading.ts';
import { areaWithUnit, unitColumn } from './area-units.ts';
import type { Mapping, MappingRequest } from './mapping.ts';
import type { Recogniser } from './recognise.ts';
import { decimalShownIn, type FieldColumn, reviewStyle, styleOf } from './styles.ts';

function joinedText(places: number[]): (cells: Cell[]) => Cell {
  return (cells) =>
    places
      .map((place) => textOf(cells[place]))
      .filter(isFilled)
      .join(' ');
}

/** The sum of the parts, or else the first part that is no number, for the reader to refuse. */
function addedUp(field: string, places: number[], { decimal }: ColumnStyle): (cells: Cell[]) => Cell {
  const range = rangeOf(field) ?? { least: 0, most: 0, whole: false };
  return (cells) => {
    const parts = places.map((place) => cells[place] ?? '').filter((cell) => !isUnknown(textOf(cell)));
    const values = parts.map((cell) => readQuantity(field, cell, range, { decimal, scale: 1 }));
    const bad = values.findIndex((value) => typeof value === 'string' || value < 0);
    if (bad >= 0 || parts.length === 0) return parts[bad] ?? '';
    return values.reduce<number>((sum, value) => sum + Number(value), 0);
  };
}

function readerOf(field: string, style: ColumnStyle, options: IntakeOptions): CellReader {
  const read = cellReader(field, style);
  if (field === 'id' || !options.unknown?.length) return remembering(read);
  const meansUnknown = unknownWords(options);
  return remembering((cell) => (meansUnknown(cell) ? UNKNOWN : read(cell)));
}

export function sourceOf(
  field: string,
  columns: Omit<FieldColumn, 'profile'>[],
  style: ColumnStyle,
  options: IntakeOptions,
): Source {
  const places = columns.map(({ place }) => place);
  const combine = isTextField(field) ? joinedText(places) : addedUp(field, places, style);
  return {
    field,
    isFlat: field !== 'coordinates' && !field.includes('.'),
    column: columns.map(({ name }) => name).join('+'),
    places,
    first: places[0],
    combine: places.length > 1 ? combine : undefined,
    read: readerOf(field, style, options),
  };
}

export function sourcesOf(mapping: Mapping, { header, options, profile, warnings }: MappingRequest): Source[] {
  const elsewhere = decimalShownIn([...mapping.values()].flat()) ?? profile.decimal;
  const unitPlace = unitColumn(header, profile);
  return [...mapping].flatMap(([field, all]) =>
    // Each of a wall's columns is read by itself, as its name says what a yes means.
    (field === 'wall' ? all.map((column) => [column]) : [all]).map((columns) => {
      const style = styleOf(columns[0], options, elsewhere);
      warnings.push(...reviewStyle(columns[0], style, options));
      const source = sourceOf(field, columns, style, options);
      if (field !== 'floor_area_m2' || unitPlace < 0 || columns.length > 1) return source;
      const [place] = source.places;
      return { ...source, places: [place, unitPlace], combine: areaWithUnit(place, unitPlace, style.scale) };
    }),
  );
}

/** Each field's column, by name. */
export function mappingOf(sources: Source[]): Record<string, string> {
  const mapping = new Map<string, string>();
  for (const { field, column } of sources)
    mapping.set(field, mapping.has(field) ? `${mapping.get(field)}+${column}` : column);
  return Object.fromEntries(mapping);
}

/** Each `--default` is read like a cell, in the field's own unit. */
export function fallbacksOf(options: IntakeOptions, recogniser: Recogniser): Fallback[] {
  return Object.entries(options.defaults).map(([name, text]) => {
    const field = recogniser.fieldNamed(name, '--default');
    if (field === 'id' || field === 'residential') throw new InputError(`--default: ${field} cannot have a default`);
    const { value, fault, notHome } = cellReader(field, { scale: 1, decimal: options.decimal })(text.trim());
    if (value === undefined || notHome) {
      throw new InputError(`--default ${field}=${quote(text)}: ${fault ?? 'not a value that a home can have'}`);
    }
    return { field, value };
  });
}
