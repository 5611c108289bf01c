import { compareText } from '../ranking.ts';
import { ExactSums } from './exact-sums.ts';

export const MAX_KEYS = 1000;

export interface StoredKeyedSums {
  kept: [string, string][];
  rest: string;
}

/**
 * Exact sums by name, in bounded memory. The first MAX_KEYS names in text order are kept and the others are pooled:
 * unlike "the first seen" or "the largest so far", that choice is the same in any order and any sharding.
 */
export class KeyedSums {
  readonly #sums = new Map<string, ExactSums>();
  readonly #rest = new ExactSums();

  /** Add to the result at once: a later call may pool it. */
  of(key: string): ExactSums {
    let sums = this.#sums.get(key);
    if (sums === undefined) {
      if (this.#sums.size >= 2 * MAX_KEYS) this.#pool();
      sums = new ExactSums();
      this.#sums.set(key, sums);
    }
    return sums;
  }

  count(key: string): void {
    this.of(key).count(0);
  }

  /** The kept names in text order, and the pool of the others if there were any. */
  settle(): { kept: [string, ExactSums][]; rest?: ExactSums } {
    return { kept: this.#pool(), rest: this.#rest.length > 0 ? this.#rest : undefined };
  }

  merge({ kept, rest }: StoredKeyedSums): void {
    for (const [key, sums] of kept) this.of(key).merge(ExactSums.fromJSON(sums));
    this.#rest.merge(ExactSums.fromJSON(rest));
  }

  toJSON(): StoredKeyedSums {
    return { kept: this.#pool().map(([key, sums]) => [key, sums.toJSON()]), rest: this.#rest.toJSON() };
  }

  #pool(): [string, ExactSums][] {
    const entries = [...this.#sums].sort(([first], [second]) => compareText(first, second));
    for (const [key, sums] of entries.slice(MAX_KEYS)) {
      this.#rest.merge(sums);
      this.#sums.delete(key);
    }
    return entries.slice(0, MAX_KEYS);
  }
}
