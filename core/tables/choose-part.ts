import { InputError } from '../common/errors.ts';
import { listed, quote, squash } from './cells/values.ts';

/** The sheet, list or file that `--sheet` names or numbers. Without that option there must be only one. */
export function choosePart<Part extends { name: string }>(
  kind: string,
  parts: Part[],
  wanted: string | undefined,
): Part {
  const names = listed(parts.map(({ name }) => name));
  if (wanted === undefined) {
    if (parts.length === 1) return parts[0];
    throw new InputError(`more than one ${kind} could hold the rows: ${names}. Choose one with --sheet NAME`);
  }
  const part =
    parts.find(({ name }) => name === wanted) ??
    parts.find(({ name }) => squash(name) === squash(wanted)) ??
    parts[Number(wanted) - 1];
  if (!part) throw new InputError(`there is no ${kind} ${quote(wanted)}; the file has ${names}`);
  return part;
}
