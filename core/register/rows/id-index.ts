import { InputError } from '../../common/errors.ts';
import { hashText } from '../../common/text-hash.ts';

const SLOTS_PER_ID = 1.25;
const SLOT_WORDS = 3;

/**
 * The row in which each id was first seen, in 15 bytes an id. Ids are told apart by 64 bits of hash, so the chance
 * that any two of 10 million different ones are taken for the same is about 3 in a million.
 */
export class IdIndex {
  /** Two words of hash and the row, which is never 0. */
  private readonly slots: Uint32Array;
  private room: number;

  constructor(mostIds: number) {
    this.slots = new Uint32Array((Math.ceil(mostIds * SLOTS_PER_ID) + 1) * SLOT_WORDS);
    this.room = mostIds;
  }

  find(id: string): number | undefined {
    return this.slots[this.slotOf(hashText(id, 1), hashText(id, 2)) + 2] || undefined;
  }

  /** The earlier row with this id. If there is none, the id is now this row's. */
  claim(id: string, row: number): number | undefined {
    const { slots } = this;
    const first = hashText(id, 1);
    const second = hashText(id, 2);
    const at = this.slotOf(first, second);
    if (slots[at + 2] !== 0) return slots[at + 2];
    if (this.room-- === 0) throw new InputError('the file changed while it was being read');
    slots[at] = first;
    slots[at + 1] = second;
    slots[at + 2] = row;
    return undefined;
  }

  /** The slot that has these hashes, or else the empty one where they belong. */
  private slotOf(first: number, second: number): number {
    const { slots } = this;
    let at = (first % (slots.length / SLOT_WORDS)) * SLOT_WORDS;
    while (slots[at + 2] !== 0 && (slots[at] !== first || slots[at + 1] !== second))
      at = (at + SLOT_WORDS) % slots.length;
    return at;
  }
}
