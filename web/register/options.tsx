import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { shorten } from '../../core/report/text.ts';
import { type Choices, Select, Typed } from '../common/controls.tsx';
import { OPTION_LABELS } from '../common/words.ts';
import type { FileColumns } from './checking.ts';
import { changeOptions, type Options } from './draft.ts';

interface OptionsProps {
  options: Options;
  columns: FileColumns['columns'];
}

type Conditions = Record<string, string[]>;

const listIn = (text?: string): string[] | undefined =>
  text
    ?.split(';')
    .map((part) => part.trim())
    .filter(Boolean);

function columnChoices(none: string, columns: FileColumns['columns'], current?: string): Choices {
  const names = new Set([...columns.map(({ name }) => name), ...(current ? [current] : [])]);
  return [['', none], ...[...names].map((name): Choices[number] => [name, shorten(name, 60)])];
}

interface WhereProps extends Pick<OptionsProps, 'columns'> {
  label: string;
  where?: Conditions;
  onChange(where: Conditions): void;
}

/** A condition counts once it has a value, and ends when that is cleared. */
function Where({ label, columns, where = {}, onChange }: WhereProps): JSX.Element {
  const [pending, setPending] = useState<string>();
  const set = (column: string, values?: string[]): void => {
    const { [column]: _, ...others } = where;
    onChange(values?.length ? { ...where, [column]: values } : others);
    setPending(undefined);
  };
  return (
    <div class="stack">
      <Select
        label={label}
        hint="Choose the column to go by"
        value={pending}
        choices={columnChoices('Choose…', columns)}
        onChange={setPending}
      />
      {[...new Set([...Object.keys(where), ...(pending ? [pending] : [])])].map((column) => (
        <Typed
          key={column}
          label={`Values of ${shorten(column, 40)} to keep`}
          hint="With ; between. * stands for any text"
          placeholder={columns
            .find(({ name }) => name === column)
            ?.samples.slice(0, 3)
            .join('; ')}
          value={Object.hasOwn(where, column) ? where[column].join('; ') : undefined}
          onChange={(text) => set(column, listIn(text))}
        />
      ))}
    </div>
  );
}

export function RegisterOptions({ options, columns }: OptionsProps): JSX.Element {
  const { group_by = [], merge_by } = options;
  const control = (
    name: 'area_unit' | 'decimal' | 'sheet' | 'encoding' | 'crs' | 'merge_by',
  ): { label: string; value: string | undefined; onChange(value?: string): void } => ({
    label: OPTION_LABELS[name.replace('_', '-') as keyof typeof OPTION_LABELS],
    value: options[name],
    onChange: (value) => changeOptions({ [name]: value }),
  });
  return (
    <>
      <div class="thirds">
        <Select
          label={OPTION_LABELS['group-by']}
          hint="A district, ward or landlord"
          value={group_by[0]}
          choices={columnChoices('Nothing', columns, group_by[0])}
          onChange={(column) => changeOptions({ group_by: [...(column ? [column] : []), ...group_by.slice(1)] })}
        />
        <Where
          label={OPTION_LABELS.where}
          columns={columns}
          where={options.where}
          onChange={(where) => changeOptions({ where })}
        />
        <Select
          {...control('area_unit')}
          hint="Of the floor areas in the file"
          choices={[
            ['', 'As the heading says'],
            ['m2', 'Square metres (m2)'],
            ['ft2', 'Square feet (ft2)'],
          ]}
        />
      </div>
      <details>
        <summary>More about the file: sheet, merged rows, coordinates, decimal mark</summary>
        <div class="thirds">
          <Typed {...control('sheet')} hint="Its name, or * for all that are alike" />
          <Select
            {...control('merge_by')}
            hint="Where each row is one flat"
            choices={columnChoices('Do not merge', columns, merge_by)}
          />
          <Typed {...control('crs')} hint="For a national grid, such as EPSG:27700" />
          <Select
            {...control('decimal')}
            hint="As in 1.5 or 1,5"
            choices={[
              ['', 'Work it out'],
              ['point', 'Point'],
              ['comma', 'Comma'],
            ]}
          />
          <Typed {...control('encoding')} hint="If names look wrong: windows-1252, for one" />
          <Typed
            label={OPTION_LABELS.unknown}
            hint="With ; between, such as -9; TBC"
            value={options.unknown?.join('; ')}
            onChange={(text) => changeOptions({ unknown: listIn(text) })}
          />
        </div>
      </details>
    </>
  );
}

export function LogOptions({ options, columns }: OptionsProps): JSX.Element {
  return (
    <div class="thirds">
      <Select
        label={OPTION_LABELS['incidents-cover']}
        hint="With all, its count is used as well as its pattern"
        value={options.incidents_cover === 'all' ? 'all' : undefined}
        choices={[
          ['', 'Some of the fires'],
          ['all', 'All of the fires'],
        ]}
        onChange={(cover) => changeOptions({ incidents_cover: cover ? 'all' : undefined })}
      />
      <Where
        label={OPTION_LABELS['incident-where']}
        columns={columns}
        where={options.incident_where}
        onChange={(incident_where) => changeOptions({ incident_where })}
      />
      <Typed
        label={OPTION_LABELS['incident-sheet']}
        hint="Its name, if there are several"
        value={options.incident_sheet}
        onChange={(incident_sheet) => changeOptions({ incident_sheet })}
      />
    </div>
  );
}
