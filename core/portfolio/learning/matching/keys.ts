import { detached } from '../../../tables/records.ts';
import { Column } from '../column.ts';
import { type Address, numbersWithin, readAddresses } from './address.ts';
import { KeyIndex } from './key-index.ts';
import { isLeadingType, isStreetType, startsWithDigit } from './words.ts';

/** A register whose addresses end in more towns than this has something else there. */
const MOST_PLACES = 100_000;

/** Spreadsheets change an id's case, drop its leading zeros and add ".0". */
export function looseId(id: string): string {
  return id.toLowerCase().replace(/^0+(?=.)|\.0+$|\s/g, '');
}

/** Shared by every address that could be the same. */
export function streetKey(number: string, { name }: Address): string {
  const from = Number(name.length > 1 && (isStreetType(name[0]) || isLeadingType(name[0])));
  const word = name[from];
  // Four letters, so that Mc Clellan meets McClellan.
  return `${number} ${startsWithDigit(word) ? word : (word + (name[from + 1] ?? '')).slice(0, 4)}`;
}

/** Shared only by those that are written alike, and in one town. */
export function fullKey(number: string, { name, type, direction, tail }: Address, place: string): string {
  return `${number}|${name.join('')}|${type}|${direction}|${tail.length > 1 ? `${tail[0]} ${tail[1]}` : (tail[0] ?? place)}`;
}

export function placeName(words: string[]): string {
  return words.filter((word) => !startsWithDigit(word)).join(' ');
}

/** The keys under which a register's buildings are looked up, gathered as its rows stream past. */
export class Keys {
  readonly ids = new KeyIndex();
  readonly addresses = new KeyIndex();
  /** The towns that end the addresses. */
  readonly places = new Set<string>();
  /** 1 for a building with no address that can be read. */
  readonly unaddressed = new Column(Uint8Array);

  add(id: string, text: string, neighbourhood: string): void {
    const building = this.unaddressed.length;
    const addresses = text === '' ? [] : readAddresses(text, false);
    this.ids.add(looseId(id), building);
    this.unaddressed.push(Number(addresses.length === 0));
    for (const address of addresses) {
      const place = placeName(address.tail);
      if (!this.places.has(place) && this.places.size < MOST_PLACES) this.places.add(detached(place));
      for (const number of [address.number, ...numbersWithin(address.number)]) {
        this.addresses.add(streetKey(number, address), building);
        this.addresses.add(fullKey(number, address, neighbourhood), building);
      }
    }
  }
}
