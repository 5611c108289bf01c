// Which of a joined file's rows belong to a building. A spreadsheet turns 0012 into 12, so ids are matched loosely
// wherever only one of the register's could be meant.
import { hashText } from '../../common/text-hash.ts';
import { squash } from '../../tables/cells/values.ts';
import { cellText } from '../../tables/writing/csv-cells.ts';
import { IdIndex } from '../rows/id-index.ts';

export interface Identity {
  id: string;
  name?: string;
}

/** Without a formula guard, leading zeros, thousands marks, zero decimals or case. */
function looseId(id: string): string {
  const bare = id.replace(/^'+/, '').toLowerCase();
  if (!/^[+\d][\d,.]*$/.test(bare)) return bare;
  const whole = /^\d{1,3}(,\d{3})+$/.test(bare) ? bare.replaceAll(',', '') : bare.replace(/[.,]0+$/, '');
  return whole.replace(/^\+?0*(?=\d)/, '');
}

/** A spreadsheet's code page may have spoilt all but the plain letters and digits. */
function namesAgree(one: string, other: string): boolean {
  if (looseId(squash(one)) === looseId(squash(other))) return true;
  const plain = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, '');
  return plain(one) === plain(other) && /[a-z?\uFFFD]/i.test(other);
}

const [UNSEEN, TAKEN, PASSED_OVER] = [0, 1, 2];

/** Rows are counted from 1 here, so that 0 can end a chain. */
export class Matcher {
  readonly #firsts: IdIndex;
  /** The next row with the same loose id. */
  readonly #next: Uint32Array;
  /** On a chain's first row: how many of the register's ids fit it (0, 1 or more), and the hash of one. */
  readonly #suitors: Uint8Array;
  readonly #suitor: Uint32Array;
  readonly #fates: Uint8Array;

  constructor(mostRows: number) {
    this.#firsts = new IdIndex(mostRows);
    this.#next = new Uint32Array(mostRows + 1);
    this.#suitors = new Uint8Array(mostRows + 1);
    this.#suitor = new Uint32Array(mostRows + 1);
    this.#fates = new Uint8Array(mostRows + 1);
  }

  add(id: string, index: number): void {
    const first = this.#firsts.claim(looseId(id), index + 1);
    if (first === undefined) return;
    this.#next[index + 1] = this.#next[first];
    this.#next[first] = index + 1;
  }

  /** To be told of every id in the register before any is matched. */
  expect(id: string): void {
    const first = this.#firsts.find(looseId(id));
    if (first === undefined) return;
    const hash = hashText(id) >>> 0;
    const isRival = this.#suitors[first] > 0 && this.#suitor[first] !== hash;
    this.#suitor[first] = hash;
    for (let at = first; at !== 0 && this.#suitors[at] < (isRival ? 2 : 1); at = this.#next[at]) {
      this.#suitors[at] = isRival ? 2 : 1;
    }
  }

  /** `byName` is for ids that are only row numbers, which move when the register is sorted. */
  match<Row extends { building: Identity }>(building: Identity, byName: boolean, rowAt: (index: number) => Row): Row[] {
    const first = this.#firsts.find(looseId(building.id));
    if (first === undefined) return [];
    const chain: { at: number; row: Row }[] = [];
    for (let at = first; at !== 0; at = this.#next[at]) chain.push({ at, row: rowAt(at - 1) });
    const hasRivals = this.#suitors[first] > 1;
    const { name } = building;
    const named =
      (hasRivals || byName) && name !== undefined && chain.every(({ row }) => row.building.name !== undefined);
    const fitting = named ? chain.filter(({ row }) => namesAgree(name, row.building.name ?? '')) : chain;
    const exact = fitting.filter(({ row }) => cellText(row.building.id) === building.id);
    const taken = exact.length > 0 || (hasRivals && !named) ? exact : fitting;
    for (const { at } of chain) this.#fates[at] ||= PASSED_OVER;
    for (const { at } of taken) this.#fates[at] = TAKEN;
    return taken.map(({ row }) => row);
  }

  /** A row whose building was filtered out is matched too: its id is no mistake. */
  isMatched(index: number): boolean {
    return this.#fates[index + 1] === TAKEN || (this.#fates[index + 1] === UNSEEN && this.#suitors[index + 1] > 0);
  }
}
