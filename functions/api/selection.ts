// Which of an assessment's buildings a query asks for, and in what order.
import { ACTIONS } from '../../core/parameters/vocabulary.ts';
import type { BuildingQuery } from '../../events/buildings.ts';
import { folded, TEXT_ORDERS } from '../store/index-columns.ts';
import type { ColumnReader } from '../store/index-object.ts';
import { badFields } from './problems.ts';

type Test = (rank: number) => boolean;

async function numbers(column: ColumnReader, name: string): Promise<Uint32Array> {
  const { buffer, byteOffset, length } = await column(name);
  return new Uint32Array(buffer, byteOffset, length / Uint32Array.BYTES_PER_ELEMENT);
}

export async function fractions(column: ColumnReader, name: string): Promise<Float32Array> {
  const { buffer, byteOffset, length } = await numbers(column, name);
  return new Float32Array(buffer, byteOffset, length);
}

/** NaN where a building has none. */
export async function coordinates(column: ColumnReader): Promise<Record<'latitudes' | 'longitudes', Float32Array>> {
  return { latitudes: await fractions(column, 'latitude'), longitudes: await fractions(column, 'longitude') };
}

async function texts(column: ColumnReader, name: string): Promise<string[]> {
  return JSON.parse((await column(name)).toString());
}

/** Each building's place in `words`, or past their end where it has none of them. */
export async function placesIn(
  column: ColumnReader,
  name: string,
  words: readonly string[],
): Promise<(rank: number) => number> {
  const [values, codes] = await Promise.all([texts(column, `${name}.values`), numbers(column, name)]);
  const places = values.map((value) => (words.includes(value) ? words.indexOf(value) : words.length));
  return (rank) => places[codes[rank]];
}

async function isOneOf(column: ColumnReader, name: string, wanted: string[]): Promise<Test> {
  const isWanted = (await texts(column, `${name}.values`)).map((value) => wanted.includes(value));
  const codes = await numbers(column, name);
  return (rank) => isWanted[codes[rank]];
}

async function isInGroup(column: ColumnReader, group: string): Promise<Test> {
  const names = await texts(column, 'group_by');
  // A column's name may itself hold an equals sign.
  const [name] = names.filter((each) => group.startsWith(`${each}=`)).sort((one, other) => other.length - one.length);
  if (name === undefined) {
    const known = names.length > 0 ? `for one of ${names.join(', ')}` : 'in an assessment that has group_by';
    throw badFields({ field: 'group', message: `write COLUMN=value, ${known}` });
  }
  return isOneOf(column, `group${names.indexOf(name)}`, [group.slice(name.length + 1)]);
}

async function liesWithin(column: ColumnReader, within: string): Promise<Test> {
  const [south, west, north, east] = Float32Array.from(within.split(','), Number);
  const { latitudes, longitudes } = await coordinates(column);
  return (rank) =>
    latitudes[rank] >= south && latitudes[rank] <= north && longitudes[rank] >= west && longitudes[rank] <= east;
}

async function holdsWord(column: ColumnReader, word: string): Promise<Test> {
  const [text, ends, sought] = [await column('text'), await numbers(column, 'text.ends'), Buffer.from(word)];
  const found = new Uint8Array(ends.length);
  for (let rank = 0, at = text.indexOf(sought); at >= 0; at = text.indexOf(sought, ends[rank])) {
    while (ends[rank] <= at) rank++;
    found[rank] = 1;
  }
  return (rank) => found[rank] === 1;
}

/** The most urgent action first, and within each the report's order. */
async function byAction(column: ColumnReader): Promise<Uint32Array> {
  const [ranks, actionOf] = await Promise.all([numbers(column, 'by_priority'), placesIn(column, 'action', ACTIONS)]);
  const ordered = new Uint32Array(ranks.length);
  let count = 0;
  for (let action = 0; action <= ACTIONS.length; action++) {
    for (const rank of ranks) if (actionOf(rank) === action) ordered[count++] = rank;
  }
  return ordered;
}

/** The ranks of the matching buildings, in the order asked for. */
export async function select(column: ColumnReader, query: BuildingQuery): Promise<Uint32Array> {
  const { verdict, action, group, within, search = '', order = 'erl', direction } = query;
  let ranks = await (order === 'action' ? byAction(column) : numbers(column, `by_${order}`));
  const keep = (test: Test): void => {
    const kept = new Uint32Array(ranks.length);
    let count = 0;
    for (const rank of ranks) if (test(rank)) kept[count++] = rank;
    ranks = kept.subarray(0, count);
  };
  if (verdict) keep(await isOneOf(column, 'verdict', verdict.split(',')));
  if (action) keep(await isOneOf(column, 'action', action.split(',')));
  if (group) keep(await isInGroup(column, group));
  if (within) keep(await liesWithin(column, within));
  for (const word of new Set(folded(search).match(/\S+/g))) if (ranks.length > 0) keep(await holdsWord(column, word));
  const ownDirection = order !== 'action' && TEXT_ORDERS.includes(order) ? 'ascending' : 'descending';
  return (direction ?? ownDirection) === ownDirection ? ranks : ranks.toReversed();
}
