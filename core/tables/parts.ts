import { InputError } from '../common/errors.ts';
import { listed, quote, squash } from './cells/values.ts';
import { combine } from './combined.ts';
import { INTAKE_LIMITS, tooManyParts } from './limits.ts';
import { firstRecords, type HeaderScore, type Part, type Parts, type Table } from './records.ts';

interface Surveyed extends Part {
  names: string[];
  score: number;
}

interface Failure {
  name: string;
  error: InputError;
}

/** The sheet, list or file that `--sheet` names or numbers. Without that option there must be only one. */
export function choosePart<Named extends { name: string }>(
  kind: string,
  parts: Named[],
  wanted: string | undefined,
): Named {
  const names = listed(parts.map(({ name }) => name));
  if (wanted === undefined) {
    if (parts.length === 1) return parts[0];
    throw new InputError(
      `more than one ${kind} could hold the rows: ${names}. Choose one with --sheet NAME, or read them as one with --sheet '*'`,
    );
  }
  const part =
    parts.find(({ name }) => name === wanted) ??
    parts.find(({ name }) => squash(name) === squash(wanted)) ??
    parts[Number(wanted) - 1];
  if (!part) throw new InputError(`there is no ${kind} ${quote(wanted)}; the file has ${names}`);
  return part;
}

/** Excel allows no star in a sheet's name. */
export function isPattern(wanted: string | undefined): wanted is string {
  return wanted?.includes('*') ?? false;
}

export function partsMatching<Named extends { name: string }>(kind: string, parts: Named[], pattern: string): Named[] {
  const matching = parts.filter(({ name }) => matches(name.toLowerCase(), pattern.toLowerCase().split('*')));
  if (matching.length > 0) return matching;
  throw new InputError(`no ${kind} matches ${quote(pattern)}; the file has ${listed(parts.map(({ name }) => name))}`);
}

function matches(name: string, pieces: string[]): boolean {
  let at = 0;
  for (const piece of pieces) {
    at = name.indexOf(piece, at);
    if (at < 0) return false;
    at += piece.length;
  }
  return name.startsWith(pieces[0]) && name.endsWith(pieces[pieces.length - 1]);
}

/** The parts that hold anything, with their columns' names, and the files that cannot be opened. */
async function survey(
  { kind, parts }: Parts,
  score: HeaderScore,
): Promise<{ surveyed: Surveyed[]; failures: Failure[] }> {
  const surveyed: Surveyed[] = [];
  const failures: Failure[] = [];
  for (const part of parts) {
    try {
      const table = await part.open();
      // JSON and Parquet name their columns as their rows are read.
      if (table.header.length === 0) await firstRecords(table.records, 1);
      const names = table.header.filter((name) => name !== '');
      if (names.length > 0) surveyed.push({ ...part, names, score: score(names) });
    } catch (error) {
      if (kind !== 'file' || !(error instanceof InputError)) throw error;
      failures.push({ name: part.name, error });
    }
  }
  if (surveyed.length === 0) throw failures[0]?.error ?? new InputError(`every ${kind} is empty`);
  return { surveyed, failures };
}

/** An archive's notes and metadata may be unreadable. A file that could be a part of the register may not. */
function excused(failures: Failure[], best: Surveyed, readsAll: boolean): string[] {
  const ending = (name: string): string => name.slice(name.lastIndexOf('.')).toLowerCase();
  return failures.map(({ name, error }) => {
    const mayHoldRows = ending(name) === ending(best.name) || (readsAll && !/\.(txt|json)$/i.test(name));
    if (mayHoldRows || best.score === 0) throw error;
    return `Not read: ${error.message}.`;
  });
}

/** Two tables are alike if they share most of their columns, or most of those that the caller knows. */
function isLike(part: Surveyed, model: Surveyed, score: HeaderScore): boolean {
  const known = new Set(model.names.map(squash));
  const shared = part.names.filter((name) => known.has(squash(name)));
  return score(shared) * 2 > model.score || shared.length * 2 > Math.max(part.names.length, model.names.length);
}

/** The part that is asked for, all that a pattern picks and are alike, or else the one whose header names the most. */
export async function openParts(
  { kind, parts }: Parts,
  wanted: string | undefined,
  score: HeaderScore,
): Promise<Table> {
  if (parts.length === 0) throw new InputError(`the file has no ${kind}s`);
  const visible = parts.filter(({ hidden }) => !hidden);
  let offered = visible;
  if (wanted !== undefined)
    offered = isPattern(wanted) ? partsMatching(kind, visible, wanted) : [choosePart(kind, parts, wanted)];
  if (offered.length > INTAKE_LIMITS.parts) throw tooManyParts(kind);
  if (offered.length === 1) {
    const table = await offered[0].open();
    if (kind === 'sheet' && table.header.length === 0) throw new InputError('the sheet is empty');
    return table;
  }

  const { surveyed, failures } = await survey({ kind, parts: offered }, score);
  const best = Math.max(...surveyed.map((part) => part.score));
  const leaders = surveyed.filter((part) => part.score === best);
  const unread = excused(failures, leaders[0], isPattern(wanted));
  const alike = surveyed.filter((part) => isLike(part, leaders[0], score));
  const namesBesides = (read: Part[]): string =>
    listed(surveyed.filter((part) => !read.includes(part)).map(({ name }) => name));
  if (isPattern(wanted)) {
    const table = alike.length === 1 ? await alike[0].open() : await combine(kind, alike);
    table.warnings.push(...unread);
    if (alike.length < surveyed.length)
      table.warnings.unshift(`Not read, for having other columns: ${namesBesides(alike)}.`);
    return table;
  }
  // One district's file is not the register, though it may have a column more than the others.
  const part = choosePart(kind, kind === 'file' ? [...new Set([...leaders, ...alike])] : leaders, undefined);
  const table = await part.open();
  table.warnings.push(...unread);
  if (surveyed.length > 1) {
    const all = alike.length > 1 ? ", and --sheet '*' reads all that are alike" : '';
    table.warnings.unshift(
      `${kind[0].toUpperCase()}${kind.slice(1)} ${quote(part.name)} was read, and not ${namesBesides([part])}. --sheet picks another${all}.`,
    );
  }
  return table;
}
