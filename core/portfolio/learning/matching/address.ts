import { addressWords, isBlockType, isDirection, isLeadingType, isStreetType, startsWithDigit } from './words.ts';

const LONGEST_NAME = 6;
const MOST_WORDS = 60;
const WIDEST_RANGE = 200;
const HOUSE_NUMBER = /^\d+(-\d+)*[a-z½]?$/;
/** What follows these is a cross street or a landmark. */
const ASIDES = new Set(['&', '@', 'at', 'x', 'bet', 'btw', 'btwn', 'between', 'corner', 'near', 'off', 'opposite']);
const BREAKS = new Set([',', ';', '/', '(', '#']);

const STOPS = new Set([...ASIDES, ...BREAKS]);

/** One reading of a text. A text can hold several addresses, as a corner building's does. */
export interface Address {
  /** Empty for a building that is known by its name. */
  number: string;
  /** Without a type to end it, the name has only its first word, and the rest is in the tail. */
  name: string[];
  type: string;
  direction: string;
  /** The town, the postcode and whatever else follows. */
  tail: string[];
}

type Street = Pick<Address, 'name' | 'type' | 'direction'> & { end: number };

const isStop = (word: string | undefined): boolean => word === undefined || STOPS.has(word);
const isNumber = (word: string | undefined): boolean => startsWithDigit(word) && HOUSE_NUMBER.test(word as string);
const bare = (word: string): string => (startsWithDigit(word) && word.endsWith('th') ? word.slice(0, -2) : word);

/** Where the street's type stands, or -1. The first word is never it, as in St Johns Place and Avenue C. */
function typePlace(words: string[], start: number): number {
  for (let at = start + 1; at <= start + LONGEST_NAME && !isStop(words[at]); at++) {
    // "Beach 37 Street" goes on, and "Broadway 102 Main Street" is two addresses.
    if (isNumber(words[at]) && !isStreetType(words[at + 1])) break;
    if (!isStreetType(words[at])) continue;
    return isStreetType(words[at + 1]) && words[at + 1] !== 'st' ? at + 1 : at;
  }
  return -1;
}

function streetAt(words: string[], from: number): Street | undefined {
  let [start, direction] = [from, ''];
  // In West Street the direction is the name.
  const leads = (): boolean =>
    !isStop(words[start + 1]) && (!isStreetType(words[start + 1]) || typePlace(words, start + 1) > 0);
  while (isDirection(words[start]) && leads()) direction += words[start++];
  if (isStop(words[start])) return undefined;
  const typeAt = isLeadingType(words[start]) ? -1 : typePlace(words, start);
  const isLed = (isStreetType(words[start]) || isLeadingType(words[start])) && !isStop(words[start + 1]);
  const nameEnd = typeAt < 0 ? start + 1 + Number(isLed) : typeAt;
  let end = typeAt < 0 ? nameEnd : nameEnd + 1;
  if (direction === '') while (isDirection(words[end]) && direction.length < 2) direction += words[end++];
  return { name: words.slice(start, nameEnd).map(bare), type: words[typeAt] ?? '', direction, end };
}

function tailOf(words: string[]): string[] {
  const aside = words.findIndex((word) => ASIDES.has(word));
  const resumes = aside < 0 ? -1 : words.indexOf(',', aside);
  const kept = aside < 0 ? words : [...words.slice(0, aside), ...(resumes < 0 ? [] : words.slice(resumes))];
  return kept.filter((word) => !BREAKS.has(word) && (word.length > 1 || startsWithDigit(word))).map(bare);
}

function address(number: string, { name, type, direction }: Street, tail: string[]): Address {
  return { number: number[0] === '0' ? number.replace(/^0+(?=\d)/, '') : number, name, type, direction, tail };
}

/** "12 High Street", "12 & 14 High Street", "3/12 High Street", "Rose Court, 12 A High Street". */
function numberFirst(words: string[], isIncident: boolean): Address[] {
  const found: [string, Street][] = [];
  let end = 0;
  for (let at = 0; at < words.length; at++) {
    if (ASIDES.has(words[at]) && !isNumber(words[at + 1])) break;
    if (!isNumber(words[at])) continue;
    const numbers = [words[at]];
    while (words[at + 1] === '&' && isNumber(words[at + 2])) {
      at += 2;
      numbers.push(words[at]);
    }
    const hasLetter = /^[a-d]$/.test(words[at + 1]) && !isStreetType(words[at + 2]);
    if (hasLetter) numbers[numbers.length - 1] += words[++at];
    const isFlat = BREAKS.has(words[at + 1]) && isNumber(words[at + 2]) && !isStreetType(words[at + 3]);
    const street = isFlat ? undefined : streetAt(words, at + (words[at + 1] === ',' ? 2 : 1));
    const opensText = (): boolean => found.length === 0 && !words.slice(0, at).some((word) => /^\p{L}{2}/u.test(word));
    if (!street || (street.type === '' && !opensText())) continue;
    for (const number of numbers) found.push([number, street]);
    end = street.end;
    // "3 12 High Street" may be a flat at number 12, but a register's "100 7 Mile Road" is not.
    if (!(isIncident && isNumber(words[at + 1]) && street.name.length > 1)) at = end - 1;
    if (ASIDES.has(words[end])) break;
  }
  const tail = tailOf(words.slice(end));
  return found.map(([number, street]) => address(number, street, tail));
}

/** "Hauptstraße 12", "Via Roma, 12 Milano"; and "Town Hall 2688 Broadway", whose street has no type. */
function numberLater(words: string[]): Address[] {
  const at = words.findIndex((word, place) => place > 0 && isNumber(word));
  if (at < 0 || words.slice(0, at).some((word) => ASIDES.has(word)) || isStreetType(words[at + 1])) return [];
  const end = words[at - 1] === ',' ? at - 1 : at;
  const before = words.slice(words.lastIndexOf(',', end - 1) + 1, end);
  const hasLetter = /^[a-z]$/.test(words[at + 1]);
  const [number, next] = hasLetter ? [words[at] + words[at + 1], at + 2] : [words[at], at + 1];
  const street = streetAt(before, 0);
  const found = street ? [address(number, street, tailOf([...before.slice(street.end), ...words.slice(next)]))] : [];
  const after = street?.type || isLeadingType(before[0]) || isNumber(words[next]) ? undefined : streetAt(words, next);
  return after ? [...found, address(number, after, tailOf(words.slice(after.end)))] : found;
}

/** "Rose Court", and in a log "14 Rose Court", where 14 is a flat. A bare street is no building. */
function named(words: string[], isIncident: boolean): Address[] {
  const first = words.findIndex((word) => !BREAKS.has(word));
  const start = isIncident && isNumber(words[first]) ? first + 1 : first;
  let end = start;
  while (end >= 0 && !isStop(words[end]) && !isNumber(words[end]) && !isBlockType(words[end])) end++;
  if (end === start || !isBlockType(words[end])) return [];
  const tail = tailOf(words.slice(end + 1));
  return [{ number: '', name: words.slice(start, end), type: words[end], direction: '', tail }];
}

export function readAddresses(text: string, isIncident: boolean): Address[] {
  const words = addressWords(text);
  if (words.length > MOST_WORDS) words.length = MOST_WORDS;
  const first = numberFirst(words, isIncident);
  const numbered = first.length > 0 ? first : numberLater(words);
  return words.some(isBlockType) ? [...numbered, ...named(words, isIncident)] : numbered;
}

/** The single numbers that one with a hyphen could stand for: 12-16 is a range, and 37-56 is 3756 in Queens. */
export function numbersWithin(number: string): string[] {
  const parts = number.includes('-') ? /^(\d+)-(\d+)[a-z]?$/.exec(number) : null;
  if (!parts) return [];
  const [low, high] = [Number(parts[1]), Number(parts[2])];
  const step = (high - low) % 2 === 0 ? 2 : 1;
  const couldBeRange = high > low && high - low <= WIDEST_RANGE && parts[2][0] !== '0';
  if (couldBeRange && (step === 2 || low === 1 || high === low + 1)) {
    return Array.from({ length: (high - low) / step + 1 }, (_, at) => String(low + step * at));
  }
  // In Canada 12-345 is flat 12 at number 345.
  return [parts[2].length > 2 ? parts[2] : parts[1] + parts[2]];
}
