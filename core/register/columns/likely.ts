import { listed, plainWords } from '../../tables/cells/values.ts';
import type { ColumnSample } from '../register.ts';

const MOST_NAMED = 6;
const HINTS = {
  storeys:
    /floor|flr|\bfl\b|stor(e?y|ie)|le?ve?l|height|hgt|etage|niv|gescho|stock|plant|piso|lagen|pian|эта|階|層|层|층/,
  dwellings: /dwel|flat|unit|apart|\bapt|home|house|logem|wohn|vivi|woning|кварт|戸|户|戶|세대/,
};
const OTHER_THINGS =
  /area|space|m2|sq|ft2|below|under|basement|\b(id|ref|code|type|no|number|m|met(re|er)s|ft|feet)$|year|price|rent$/;

/** Unread columns of numbers that might hold the field: by their names, or for storeys by their small values. */
export function likelyColumns(field: keyof typeof HINTS, columns: ColumnSample[]): string[] {
  const holds = (pattern: RegExp, { samples }: ColumnSample): boolean =>
    samples.filter((sample) => pattern.test(sample)).length * 2 > samples.length;
  const unread = columns.filter(
    ({ fields, name }) => fields.length === 0 && !OTHER_THINGS.test(plainWords(name).trim()),
  );
  const named = unread.filter((column) => HINTS[field].test(plainWords(column.name)) && holds(/\d/, column));
  const unnamed = unread.filter(({ name }) => !HINTS.dwellings.test(plainWords(name)));
  const small = field === 'storeys' ? unnamed.filter((column) => holds(/^[1-9]\d?([.,][05]0*)?$/, column)) : [];
  return (named.length > 0 ? named : small).map(({ name }) => name);
}

/** How to name the field's column, and which it might be. */
export function adviceOn(field: keyof typeof HINTS, columns: ColumnSample[]): string {
  const likely = likelyColumns(field, columns);
  const option = `--map ${field}=COLUMN${field === 'dwellings' && likely.length > 1 ? ', or A+B to add columns up' : ''}`;
  return likely.length > 0
    ? `The ${field} might be in ${listed(likely, MOST_NAMED)}: give ${option}.`
    : `If a column holds them, give ${option}.`;
}
