import type { Verdict } from '../parameters/vocabulary.ts';

/** Intolerable buildings come first, since a large one can be so at an ordinary ERL. The ERL orders the rest. */
export function urgency(erl: number, verdict: Verdict): number {
  return verdict === 'intolerable' ? 1 + erl : erl;
}

/** By code unit, so that the order does not depend on the machine's locale. */
export function compareText(first: string, second: string): number {
  return first < second ? -1 : first > second ? 1 : 0;
}

interface Ranked<Item> {
  score: number;
  id: string;
  item: Item;
}

/** The items with the highest scores, in bounded memory. Ties go by id, so the order of arrival does not matter. */
export class TopList<Item> {
  readonly #size: number;
  #entries: Ranked<Item>[] = [];
  #last: Ranked<Item> | undefined;
  #tiedButCut = 0;

  constructor(size: number) {
    this.#size = size;
  }

  /** `make` runs at once, and only if the item has a chance. */
  offer(score: number, id: string, make: () => Item): void {
    const last = this.#last;
    if (last && (score < last.score || (score === last.score && id > last.id))) {
      if (score === last.score) this.#tiedButCut++;
      return;
    }
    this.#entries.push({ score, id, item: make() });
    if (this.#entries.length >= 2 * this.#size) this.#trim();
  }

  items(): Item[] {
    this.#trim();
    return this.#entries.map(({ item }) => item);
  }

  /** How many more have the last item's score. */
  tiedButCut(): number {
    this.#trim();
    return this.#tiedButCut;
  }

  #trim(): void {
    this.#entries.sort((first, second) => second.score - first.score || compareText(first.id, second.id));
    const cut = this.#entries.splice(this.#size);
    const last: Ranked<Item> | undefined = this.#entries[this.#size - 1];
    if (last?.score !== this.#last?.score) this.#tiedButCut = 0;
    this.#tiedButCut += cut.filter(({ score }) => score === last?.score).length;
    this.#last = last;
  }
}
