import { accessSync, constants, createReadStream, readFileSync, statSync } from 'node:fs';
import { basename } from 'node:path';
import { type Command, Option } from 'commander';
import { InputError } from '../../core/common/errors.ts';
import type { IncidentOptions } from '../../core/portfolio/learning/options.ts';
import type { IntakeOptions } from '../../core/register/options.ts';
import type { JoinReport, OtherInputs, RegisterLayout } from '../../core/register/register.ts';
import type { ByteSource } from '../../core/tables/source.ts';
import { bytesSource } from '../../core/tables/source.ts';
import { collect, collectPairs } from '../terminal/arguments.ts';
import { atPath } from './disk.ts';

const READ_BYTES = 2 ** 18;
const MOST_GROUP_COLUMNS = 5;
const MOST_UNUSED_SHOWN = 12;

type Pairs = [string, string][];

/** What commander makes of the options that `addIntakeOptions` adds. */
export interface IntakeFlags extends Pick<IntakeOptions, 'encoding' | 'decimal' | 'sheet' | 'crs' | 'unknown'> {
  map?: Pairs;
  where?: Pairs;
  default?: Pairs;
  groupBy?: string[];
  join?: string[];
  mergeBy?: string;
  incidents?: string;
  incidentMap?: Pairs;
  incidentWhere?: Pairs;
  incidentSheet?: string;
  incidentsCover?: IncidentOptions['incidents_cover'];
  areaUnit?: IntakeOptions['area_unit'];
}

export function fileSource(path: string): ByteSource {
  const name = basename(path);
  const stats = atPath('read', path, () => statSync(path));
  if (!stats.isFile()) {
    // A pipe can be read only once, so it is kept in memory.
    const bytes = atPath('read', path, () => readFileSync(path));
    return bytesSource(name, bytes);
  }
  atPath('read', path, () => accessSync(path, constants.R_OK));
  return {
    name,
    size: stats.size,
    async *read(start = 0, end = stats.size) {
      if (end > start) yield* createReadStream(path, { start, end: end - 1, highWaterMark: READ_BYTES });
    },
  };
}

export function otherInputsFrom(flags: Pick<IntakeFlags, 'join' | 'incidents'>): OtherInputs {
  return {
    joins: (flags.join ?? []).map(fileSource),
    incidents: flags.incidents === undefined ? undefined : fileSource(flags.incidents),
  };
}

export function addIntakeOptions(command: Command): Command {
  return command
    .option('--map <field=COLUMN>', 'read a field from a column; A+B joins columns (repeatable)', collectPairs)
    .option('--where <COLUMN=value>', 'keep only these rows; * stands for any text (repeatable)', collectPairs)
    .option('--default <field=value>', 'a value for the rows that leave a field blank (repeatable)', collectPairs)
    .option('--join <file>', 'lay another table over the register, by id; a filled cell wins (repeatable)', collect)
    .option('--merge-by <COLUMN>', 'make one building of the rows that share a value; A+B joins columns')
    .option('--unknown <text>', 'another word for "unknown", such as -9 (repeatable)', collect)
    .option('--group-by <COLUMN>', 'give totals for each value of a column (repeatable)', collect)
    .addOption(new Option('--area-unit <unit>', 'unit of the areas, where no header gives it').choices(['m2', 'ft2']))
    .option('--encoding <name>', 'text encoding, such as windows-1252 or shift_jis (default: detected)')
    .addOption(new Option('--decimal <mark>', 'decimal mark (default: detected)').choices(['point', 'comma']))
    .option('--sheet <name>', "a sheet, layer, JSON list or file in a zip; '*' reads all that are alike as one")
    .option('--crs <system>', "system of projected coordinates, such as EPSG:27700 (default: the file's own)")
    .option('--incidents <file>', 'learn from a log of past fires, and test on it whether that helps')
    .option(
      '--incident-map <field=COLUMN>',
      "the log's date, id or address; A+B joins columns (repeatable)",
      collectPairs,
    )
    .option('--incident-where <COLUMN=value>', 'keep only these incidents (repeatable)', collectPairs)
    .option('--incident-sheet <name>', "the log's sheet, layer or file in a zip")
    .addOption(
      new Option('--incidents-cover <fires>', "'all' takes the log's count as well as its pattern").choices([
        'some',
        'all',
      ]),
    );
}

function onceEach(option: string, pairs: Pairs = []): Record<string, string> {
  const values = new Map<string, string>();
  for (const [field, value] of pairs) {
    if ((values.get(field) ?? value) !== value) throw new InputError(`${option} gives ${field} twice`);
    values.set(field, value);
  }
  return Object.fromEntries(values);
}

function byColumn(pairs: Pairs = []): Record<string, string[]> {
  const values = new Map<string, string[]>();
  for (const [column, value] of pairs) values.set(column, collect(value, values.get(column)));
  return Object.fromEntries(values);
}

export function intakeOptionsFrom(flags: IntakeFlags): IntakeOptions & IncidentOptions {
  const groupBy = [...new Set(flags.groupBy)];
  if (groupBy.length > MOST_GROUP_COLUMNS) {
    throw new InputError(`--group-by takes ${MOST_GROUP_COLUMNS} columns at most`);
  }
  return {
    map: onceEach('--map', flags.map),
    where: byColumn(flags.where),
    defaults: onceEach('--default', flags.default),
    group_by: groupBy,
    ...(flags.mergeBy && { merge_by: flags.mergeBy }),
    ...(flags.unknown && { unknown: flags.unknown }),
    ...(flags.areaUnit && { area_unit: flags.areaUnit }),
    ...(flags.encoding && { encoding: flags.encoding }),
    ...(flags.decimal && { decimal: flags.decimal }),
    ...(flags.crs && { crs: flags.crs }),
    ...(flags.sheet && { sheet: flags.sheet }),
    ...(flags.incidentMap && { incident_map: onceEach('--incident-map', flags.incidentMap) }),
    ...(flags.incidentWhere && { incident_where: byColumn(flags.incidentWhere) }),
    ...(flags.incidentSheet && { incident_sheet: flags.incidentSheet }),
    ...(flags.incidentsCover && { incidents_cover: flags.incidentsCover }),
  };
}

function describeColumns(read: Pick<RegisterLayout, 'mapping' | 'unused_columns'>, isInFeet = false): string[] {
  const note = (field: string): string => (field === 'floor_area_m2' && isInFeet ? ' (square feet)' : '');
  const isOwnName = ([field, column]: [string, string]): boolean =>
    field.split('.').at(-1) === column && note(field) === '';
  const ownNames = Object.entries(read.mapping)
    .filter(isOwnName)
    .map(([, column]) => column);
  const mapping = Object.entries(read.mapping).filter((entry) => !isOwnName(entry));
  const width = Math.max(...mapping.map(([field]) => field.length));
  const unused = read.unused_columns;
  const more = unused.length > MOST_UNUSED_SHOWN ? ` and ${unused.length - MOST_UNUSED_SHOWN} more` : '';
  return [
    ...mapping.map(([field, column]) => `  ${field.padEnd(width)}  <- ${column}${note(field)}`),
    ...(ownNames.length > 0 ? [`  under their own names: ${ownNames.join(', ')}`] : []),
    ...(unused.length > 0 ? [`Not read: ${unused.slice(0, MOST_UNUSED_SHOWN).join(', ')}${more}`] : []),
  ];
}

function describeJoin(join: JoinReport): string[] {
  const [rows, matched, filled, changed] = [join.rows, join.matched, join.filled, join.changed].map((count) =>
    count.toLocaleString('en'),
  );
  return [
    `Joined ${join.name}: ${matched} of ${rows} rows matched; values: ${filled} filled in, ${changed} changed.`,
    ...describeColumns(join),
  ];
}

/** The mapping and the warnings, as lines to print. */
export function describeLayout(layout: RegisterLayout): string[] {
  return [
    `Read as ${layout.format} (${layout.encoding}), with these columns:`,
    ...describeColumns(layout, layout.area_unit === 'ft2'),
    ...(layout.joins ?? []).flatMap(describeJoin),
    ...layout.warnings.map((warning) => `warning: ${warning}`),
  ];
}
