import { roughly, upperFirst, whole } from '../../core/common/wording.ts';
import { asHeading } from '../../core/report/portfolio/names.ts';

/** The console's controls, by the option of the command line that the service's messages name. */
export const OPTION_LABELS = {
  where: 'Keep only some rows',
  'group-by': 'Give totals by',
  'merge-by': 'Merge rows that share',
  'area-unit': 'Unit of area',
  decimal: 'Decimal mark',
  encoding: 'Text encoding',
  sheet: 'Sheet',
  crs: 'Coordinate system',
  unknown: 'Words for unknown',
  budget: 'Budget for works',
  join: 'Files to join',
  incidents: 'Log of past fires',
  'incident-where': 'Keep only some incidents',
  'incident-sheet': 'Sheet of the log',
  'incidents-cover': 'The log holds',
};

export const NOT_READ = 'Not read';

const FIELD_LABELS = new Map([
  ['id', 'Identifier'],
  ['aged_65_share', 'Share aged 65 or over'],
  ['response_time_min', 'Response time'],
  ['residential', 'Whether it is homes'],
]);

const VALUE_LABELS = new Map([
  ['true', 'Yes'],
  ['false', 'No'],
  ['acm', 'ACM panels'],
  ['hpl', 'HPL panels'],
  ['clad', 'Cladding of unknown kind'],
  ['non_combustible', 'Non-combustible'],
]);

const UNITS = new Map([
  ['m2', 'm²'],
  ['m', 'm'],
  ['s', 's'],
  ['min', 'min'],
]);

export function fieldLabel(field: string): string {
  return FIELD_LABELS.get(field) ?? asHeading(field.replaceAll('.', ' '));
}

export function unitOf(field: string): string | undefined {
  return UNITS.get(field.split('_').at(-1) ?? '');
}

export function valueLabel(field: string, value: unknown): string {
  if (typeof value === 'number') {
    if (/^(year_built|latitude|longitude)$/.test(field)) return `${value}`;
    return `${value >= 100 ? whole(value) : roughly(value, 3)} ${unitOf(field) ?? ''}`.trim();
  }
  const text = String(value);
  if (typeof value === 'string' && !BUILT_IN.fields[field]?.enum) return text;
  if (field === 'sprinklers' && value === 'yes') return 'Yes, extent unknown';
  return VALUE_LABELS.get(text) ?? upperFirst(text.replaceAll('_', ' '));
}

/** A message that was written for the command line, with the console's controls in place of its options. */
export function withoutFlags(message: string): string {
  return message
    .replace(/--(incident-)?map (\w+)(=COLUMN|=A\+B|=(?= )|=)?/g, (whole, log, field, value) => {
      const label = `${log ? 'the log’s ' : ''}“${fieldLabel(field)}”`;
      if (/^(field|can|gives)$/i.test(field)) return value ? 'a field’s drop-down' : whole;
      if (value === '=') return `the drop-down for ${label}: `;
      return value === '=A+B' ? `two columns for ${label}` : `the drop-down for ${label}`;
    })
    .replace(/: {2}leaves it unread/g, ' can leave it unread')
    .replace(/\b([Gg])ive (?=the drop-down)/g, (_, letter) => (letter === 'G' ? 'Use ' : 'use '))
    .replace(/--(incident-)?map\b/g, 'a drop-down')
    .replace(/(?<=^|[.] )(the|a)(?= drop-down)/g, upperFirst)
    .replace(/(?<!\w)--([a-z-]+)/g, (whole, name) =>
      Object.hasOwn(OPTION_LABELS, name) ? `“${OPTION_LABELS[name as keyof typeof OPTION_LABELS]}”` : whole,
    );
}

export function asSentence(text: string): string {
  return /[.!?]$/.test(text) ? text : `${text}.`;
}

const MOMENT = new Intl.DateTimeFormat('en-GB', { dateStyle: 'medium', timeStyle: 'short' });

export function when(instant: string): string {
  return MOMENT.format(new Date(instant));
}

export function fileSize(bytes: number): string {
  return bytes < 1e6 ? `${whole(Math.ceil(bytes / 1000))} kB` : `${roughly(bytes / 1e6, 3)} MB`;
}

/** The API's complaint about a what-if, which names a field by its path, and its limits as a programmer would. */
export function refusalOfChanges(message: string): string {
  const field = /^changes\.(\w+): /.exec(message)?.[1] ?? '';
  const { type, minimum, maximum = 0 } = BUILT_IN.fields[field] ?? {};
  if (minimum === undefined) return message.replace(/^changes: /, '');
  const range = [minimum, maximum].map((limit) => valueLabel(field, limit)).join(' to ');
  return `${fieldLabel(field)}: give a ${type === 'integer' ? 'whole ' : ''}number from ${range}`;
}
