// Which of an assessment's buildings a query asks for, and in what order.
import type { BuildingQuery } from '../../events/buildings.ts';
import { folded, TEXT_ORDERS } from '../store/index-columns.ts';
import type { ColumnReader } from '../store/index-object.ts';
import { badFields } from './problems.ts';

type Test = (rank: number) => boolean;

async function numbers(column: ColumnReader, name: string): Promise<Uint32Array> {
  const { buffer, byteOffset, length } = await column(name);
  return new Uint32Array(buffer, byteOffset, length / Uint32Array.BYTES_PER_ELEMENT);
}

async function texts(column: ColumnReader, name: string): Promise<string[]> {
  return JSON.parse((await column(name)).toString());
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

async function holdsWord(column: ColumnReader, word: string): Promise<Test> {
  const [text, ends, sought] = [await column('text'), await numbers(column, 'text.ends'), Buffer.from(word)];
  const found = new Uint8Array(ends.length);
  for (let rank = 0, at = text.indexOf(sought); at >= 0; at = text.indexOf(sought, ends[rank])) {
    while (ends[rank] <= at) rank++;
    found[rank] = 1;
  }
  return (rank) => found[rank] === 1;
}

/** The ranks of the matching buildings, in the order asked for. */
export async function select(column: ColumnReader, query: BuildingQuery): Promise<Uint32Array> {
  const { verdict, action, group, search = '', order = 'erl', direction } = query;
  let ranks = await numbers(column, `by_${order}`);
  const keep = (test: Test): void => {
    const kept = new Uint32Array(ranks.length);
    let count = 0;
    for (const rank of ranks) if (test(rank)) kept[count++] = rank;
    ranks = kept.subarray(0, count);
  };
  if (verdict) keep(await isOneOf(column, 'verdict', verdict.split(',')));
  if (action) keep(await isOneOf(column, 'action', action.split(',')));
  if (group) keep(await isInGroup(column, group));
  for (const word of new Set(folded(search).match(/\S+/g))) if (ranks.length > 0) keep(await holdsWord(column, word));
  const ownDirection = TEXT_ORDERS.includes(order) ? 'ascending' : 'descending';
  return (direction ?? ownDirection) === ownDirection ? ranks : ranks.toReversed();
}
