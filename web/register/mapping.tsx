// Each field beside its column and that column's values.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { mappedNames } from '../../core/register/columns/lookup.ts';
import { shorten } from '../../core/report/text.ts';
import { type Choices, Select } from '../common/controls.tsx';
import { type Column, Table } from '../common/table.tsx';
import { fieldLabel, NOT_READ, valueLabel } from '../common/words.ts';
import type { FileColumns } from './checking.ts';

type FieldMap = Record<string, string>;

interface MappingProps {
  label: string;
  files: FileColumns[];
  /** Every field that can be mapped, and those that are listed though they have no column. */
  fields: string[];
  always: string[];
  /** The user's choices, and what the last check read. Without a check, the rest are not yet known. */
  chosen: FieldMap;
  found?: FieldMap;
  /** The first buildings, as they were read. */
  preview?: object[];
  /** The fields that the check asks about. */
  wanted?: string[];
  hintOf?(field: string): string | undefined;
  onChange(chosen: FieldMap): void;
}

/** No column can have these names. */
const [AUTOMATIC, ANOTHER] = ['\tautomatic', '\tanother'];
/** Texts can be joined from several columns, and sizes added up. */
const COMBINABLE = /^(id|name|address|date|wall|dwellings|floor_area_m2|occupants)$/;
const SAMPLES = 3;

interface ChoiceProps {
  field: string;
  files: FileColumns[];
  names: string[];
  onChange(names: string[]): void;
}

function ColumnChoice({ field, files, names, onChange }: ChoiceProps): JSX.Element {
  const [isAdding, setAdding] = useState(false);
  const shown = names.length === 0 ? [''] : isAdding ? [...names, ANOTHER] : names;
  const isListed = (name: string): boolean => files.some(({ columns }) => columns.some((each) => each.name === name));
  const choose = (place: number, name: string): void => {
    setAdding(false);
    onChange(shown.with(place, name).filter((each) => each !== '' && each !== ANOTHER));
  };
  return (
    <div class="column-choice">
      {shown.map((name, place) => (
        <select
          key={place}
          aria-label={`${place > 0 ? 'Further column' : 'Column'} for ${fieldLabel(field)}`}
          value={name}
          onChange={({ currentTarget }) => choose(place, currentTarget.value)}
        >
          {name === AUTOMATIC && <option value={name}>Find by its name</option>}
          {name === ANOTHER && <option value={name}>Choose…</option>}
          <option value="">{NOT_READ}</option>
          {![AUTOMATIC, ANOTHER, ''].includes(name) && !isListed(name) && <option value={name}>{name}</option>}
          {files.map(({ file, columns }) => (
            <optgroup key={file} label={file}>
              {columns.map((column) => (
                <option key={column.name} value={column.name}>
                  {shorten(column.name, 60)}
                </option>
              ))}
            </optgroup>
          ))}
        </select>
      ))}
      {COMBINABLE.test(field) && isListed(shown.at(-1) ?? '') && (
        <button
          type="button"
          class="button small"
          aria-label={`Add a column to ${fieldLabel(field)}`}
          title="Add a column"
          onClick={() => setAdding(true)}
        >
          +
        </button>
      )}
    </div>
  );
}

export function Mapping({
  label,
  files,
  fields,
  always,
  chosen,
  found,
  preview,
  wanted = [],
  hintOf,
  onChange,
}: MappingProps): JSX.Element {
  const [added, setAdded] = useState<string[]>([]);
  const columns = files.flatMap((file) => file.columns);
  const header = columns.map(({ name }) => name);
  const namesOf = (field: string): string[] =>
    chosen[field] === undefined && !found ? [AUTOMATIC] : mappedNames(header, chosen[field] ?? found?.[field] ?? '');
  const read = new Set([...Object.keys({ ...found, ...chosen })].filter((field) => !added.includes(field)));
  const shown = [...new Set([...always, ...wanted, ...fields.filter((field) => read.has(field)), ...read, ...added])];
  const samples = (values: string[]): JSX.Element => (
    <div class="samples">
      {[...new Set(values)].slice(0, SAMPLES).map((value) => (
        <bdi key={value}>{shorten(value, 32)}</bdi>
      ))}
    </div>
  );
  const table: (Column<{ id: string }> | false)[] = [
    {
      heading: 'Field',
      cell: ({ id }) => (
        <>
          <strong>{fieldLabel(id)}</strong> {wanted.includes(id) && <span class="badge improve">Choose a column</span>}
          <small>{hintOf?.(id)}</small>
        </>
      ),
    },
    {
      heading: 'Column',
      cell: ({ id }) => (
        <ColumnChoice
          field={id}
          files={files}
          names={namesOf(id)}
          onChange={(names) => onChange({ ...chosen, [id]: names.join('+') })}
        />
      ),
    },
    {
      heading: 'Values in the file',
      cell: ({ id }) => samples(columns.find(({ name }) => name === namesOf(id)[0])?.samples ?? []),
    },
    preview !== undefined && {
      heading: 'First buildings, as read',
      cell: ({ id }) =>
        samples(
          preview
            .flatMap((row) => Object.entries(row).filter(([field]) => field === id))
            .map(([, value]) => valueLabel(id, value)),
        ),
    },
  ];
  const others = fields
    .filter((field) => !shown.includes(field))
    .map((field): Choices[number] => [field, fieldLabel(field)]);
  // A whole electrical checklist would bury the other fields.
  const isDetail = (field: string): boolean => field.includes('.');
  const rowsOf = (names: string[]): { id: string }[] => names.map((id) => ({ id }));
  return (
    <div class="mapping">
      <Table label={label} columns={table} rows={rowsOf(shown.filter((field) => !isDetail(field)))} />
      {shown.some(isDetail) && (
        <details>
          <summary>Electrical findings and appliances ({shown.filter(isDetail).length})</summary>
          <Table label="Findings and appliances" columns={table} rows={rowsOf(shown.filter(isDetail))} />
        </details>
      )}
      {others.length > 0 && (
        <Select
          label="Read another field"
          value=""
          choices={[['', 'Choose a field…'], ...others.sort(([, one], [, other]) => one.localeCompare(other))]}
          onChange={(field) => field && setAdded([...added, field])}
        />
      )}
    </div>
  );
}
