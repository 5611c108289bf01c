import { hashText } from '../../../common/text-hash.ts';
import { detached } from '../../../tables/records.ts';

import { type Address, numbersWithin, readAddresses } from './address.ts';
import { KeyIndex } from './key-index.ts';
import { isLeadingType, isStreetType, startsWithDigit } from './words.ts';

/** A register whose addresses end in more towns than this has something else there. */
const MOST_PLACES = 100_000;
const MOST_STREETS = 50_000;
const PLAIN_NUMBER = /^[1-9]\d*(?= \w)/;

/** Spreadsheets change an id's case, drop its leading zeros and add ".0". */
export function looseId(id: string): string {
  return (/^0|[\s.]/.test(id) ? id.replace(/^0+(?=.)|\.0+$|\s/g, '') : id).toLowerCase();
}

/** An address with two hashes, which a house number completes. */
export interface KeyedAddress extends Address {
  /** Shared by every street that could be the same. */
  street: number;
  /** Shared only by those that are written alike, and in one town. */
  inTown: number;
}

export function keyed({ number, name, type, direction, tail }: Address): KeyedAddress {
  const from = Number(name.length > 1 && (isStreetType(name[0]) || isLeadingType(name[0])));
  // Four letters, so that Mc Clellan meets McClellan.
  const start = startsWithDigit(name[from]) ? name[from] : name.slice(from).join('').slice(0, 4);
  const inTown = [...name, type, direction, ...tail.slice(0, 2)].reduce((seed, word) => hashText(word, seed), 1);
  return { number, name, type, direction, tail, street: hashText(start), inTown };
}

export function streetKey(number: string, { street }: KeyedAddress): number {
  return hashText(number, street);
}

/** `place` stands in where the address names no town. */
export function townKey(number: string, { inTown, tail }: KeyedAddress, place: string): number {
  return hashText(number, tail.length > 0 ? inTown : hashText(place, inTown));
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
  readonly #streets = new Map<string, KeyedAddress>();

  /** Returns how many addresses the text holds. */
  add(building: number, id: string, text: string, neighbourhood: string): number {
    this.ids.add(hashText(looseId(id)), building);
    const addresses = text === '' ? [] : this.read(text);
    for (const address of addresses) {
      for (const number of [address.number, ...numbersWithin(address.number)]) {
        this.addresses.add(streetKey(number, address), building);
        this.addresses.add(townKey(number, address, neighbourhood), building);
      }
    }
    return addresses.length;
  }

  /** A building's addresses. Most are a number and a street that has been read before. */
  read(text: string): KeyedAddress[] {
    const number = PLAIN_NUMBER.exec(text)?.[0];
    const street = number && text.slice(number.length);
    const known = street && this.#streets.get(street);
    if (number && known) {
      // Spelled out, as a spread is several times slower.
      const { name, type, direction, tail, inTown } = known;
      return [{ number, name, type, direction, tail, street: known.street, inTown }];
    }

    const own = detached(text);
    const addresses = readAddresses(own, false).map(keyed);
    for (const { tail } of addresses) if (this.places.size < MOST_PLACES) this.places.add(placeName(tail));
    if (this.#streets.size === MOST_STREETS) this.#streets.clear();
    if (addresses.length === 1 && addresses[0].number === number)
      this.#streets.set(own.slice(number.length), addresses[0]);
    return addresses;
  }
}
