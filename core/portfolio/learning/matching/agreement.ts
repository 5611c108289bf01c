import { type Address, numbersWithin } from './address.ts';
import { startsWithDigit } from './words.ts';

/** `doubtful` needs the coordinates to be near, and `unlikely` needs them to be on the building. */
export type Agreement = 'exact' | 'loose' | 'doubtful' | 'unlikely' | 'none';
const WEAKEST_FIRST: Agreement[] = ['none', 'unlikely', 'doubtful', 'loose', 'exact'];
const SHORTEST_POSTCODE = 4;

const weakest = (...all: Agreement[]): Agreement => WEAKEST_FIRST.find((each) => all.includes(each)) ?? 'exact';
const isWithin = (some: string[], all: string[]): boolean => some.every((word) => all.includes(word));

/** The numbers under which an incident's building could stand. A letter may be a flat's. */
export function numbersFor({ number }: Address): string[] {
  return [number, ...numbersWithin(number), ...(/^\d+[a-z]$/.test(number) ? [number.slice(0, -1)] : [])];
}

function numberAgreement(incident: Address, building: Address): Agreement {
  if (incident.number === building.number) return 'exact';
  // Two numbers with hyphens never overlap: in Queens 37-41 and 37-45 are neighbours.
  if (incident.number.includes('-') && building.number.includes('-')) return 'none';
  const covered = [building.number, ...numbersWithin(building.number)];
  return numbersFor(incident).some((number) => covered.includes(number)) ? 'loose' : 'none';
}

function nameAgreement(one: Address, other: Address): Agreement {
  if (one.type !== '' && other.type !== '') {
    const [ours, theirs] = [one.name.join(''), other.name.join('')];
    if (ours !== theirs)
      return one.type === other.type && (ours === `${theirs}s` || theirs === `${ours}s`) ? 'loose' : 'none';
    return one.type === other.type ? 'exact' : 'unlikely';
  }
  if (one.type !== '') return nameAgreement(other, one);
  const words = [...one.name, ...one.tail];
  if (!other.name.every((word, at) => word === words[at])) return 'none';
  const rest = words.slice(other.name.length);
  // "656 Vanderbilt" may be the avenue, but "100 Central Park West" is not Central Avenue.
  if (other.type !== '') return isWithin(rest, other.tail) ? 'loose' : 'none';
  return isWithin(rest, other.tail) || isWithin(other.tail, rest) ? 'exact' : 'none';
}

function directionAgreement(one: Address, other: Address): Agreement {
  if (one.direction === other.direction) return 'exact';
  if (one.direction !== '' && other.direction !== '') return 'none';
  // 21 Street and East 21 Street are often two streets; Park Avenue and Park Avenue South less often.
  return startsWithDigit(one.name[0]) ? 'doubtful' : 'loose';
}

export function streetAgreement(incident: Address, building: Address): Agreement {
  const name = nameAgreement(incident, building);
  if (name === 'none' || (name === 'unlikely' && incident.number !== building.number)) return 'none';
  return weakest(name, numberAgreement(incident, building), directionAgreement(incident, building));
}

/** Towns are set against towns, postcodes against postcodes, and a block's number against a block's. */
const TAIL_KINDS = [
  (word: string): boolean => !startsWithDigit(word),
  (word: string): boolean => startsWithDigit(word) && word.length >= SHORTEST_POSTCODE,
  (word: string): boolean => startsWithDigit(word) && word.length < SHORTEST_POSTCODE,
];

/** How many parts of two tails agree, or -1 if any part differs. */
export function tailAgreement(one: string[], other: string[]): number {
  if (one.length === 0 || other.length === 0) return 0;
  let shared = 0;
  for (const isOfKind of TAIL_KINDS) {
    const [ours, theirs] = [one.filter(isOfKind), other.filter(isOfKind)];
    if (ours.length === 0 || theirs.length === 0) continue;
    // Two words, since New York is not New Rochelle; a long tail may put a district before the town.
    if (!isWithin(ours.slice(0, 2), theirs) && !isWithin(theirs.slice(0, 2), ours)) return -1;
    shared++;
  }
  return shared;
}
