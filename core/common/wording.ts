// Numbers as a reader without a technical training would say them.
import { formatNumber, significant } from './numbers.ts';

const LARGE_NUMBERS = [
  [1e12, 'trillion'],
  [1e9, 'billion'],
  [1e6, 'million'],
] as const;
const SMALLEST_SPOKEN = 1e-14;
const PRACTICALLY_NEVER = 1e-9;
const SMALLEST_DECIMAL = 1e-7;
/** Made once: a report writes tens of thousands of numbers. */
const DECIMAL = new Intl.NumberFormat('en', { maximumFractionDigits: 20 });

/** An estimate, rounded so as not to look exact: 0.042, 310, 1.2 million. */
export function roughly(value: number, digits = 2): string {
  const size = Math.abs(value);
  if (!Number.isFinite(value) || (size > 0 && size < SMALLEST_DECIMAL)) return formatNumber(value, digits);
  const rounded = significant(value, digits);
  const large = LARGE_NUMBERS.find(([least]) => Math.abs(rounded) >= least);
  return large ? `${DECIMAL.format(significant(rounded / large[0], digits))} ${large[1]}` : DECIMAL.format(rounded);
}

export function whole(value: number): string {
  return DECIMAL.format(Math.round(value));
}

/** "1 building", "3,597 buildings". */
export function counted(count: number, one: string, many = `${one}s`): string {
  return `${whole(count)} ${Math.round(count) === 1 ? one : many}`;
}

/** A yearly chance or frequency: "1 in 12,000". From one a year up, it is the number itself. */
export function oneIn(frequency: number): string {
  if (!(frequency > 0 && frequency < 0.95)) return roughly(frequency);
  return frequency < SMALLEST_SPOKEN ? `under ${oneIn(SMALLEST_SPOKEN)}` : `1 in ${roughly(1 / frequency)}`;
}

/** "about 4.2 times a year", "about once in 30 years". */
export function howOften(perYear: number): string {
  if (perYear < PRACTICALLY_NEVER) return 'practically never';
  if (perYear < 0.95) return `about once in ${roughly(1 / perYear)} years`;
  return roughly(perYear) === '1' || perYear < 1 ? 'about once a year' : `about ${roughly(perYear)} times a year`;
}

export function fireKilling(deaths: number): string {
  return `a fire that kills ${deaths === 1 ? 'anyone' : `${deaths} or more`}`;
}

/** Never rounds some down to none, or most up to all. */
export function percent(part: number, total = 1): string {
  if (total === 0) return '–';
  const share = (100 * part) / total;
  if (share > 0 && share < 1) return '<1%';
  return share > 99 && share < 100 ? '>99%' : `${whole(share)}%`;
}

/** "a, b and c". */
export function listed(items: string[]): string {
  return items.length < 2 ? items.join('') : `${items.slice(0, -1).join(', ')} and ${items.at(-1)}`;
}

export function lowerFirst(text: string): string {
  return text.charAt(0).toLowerCase() + text.slice(1);
}

export function upperFirst(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** "4.2 deaths a year". */
export function yearly(perYear: number, noun: string): string {
  return `${roughly(perYear)} ${noun}${roughly(perYear) === '1' ? '' : 's'} a year`;
}

/** "$1.25 million", "CAD 40,000". */
export function money(amount: number, currency: string): string {
  return `${currency}${/\p{L}$/u.test(currency) ? '\u00a0' : ''}${roughly(amount, 3)}`;
}

const MOST_NAMES_SHOWN = 12;

/** A model's names for a message: "a, b and 40 more". */
export function listNames(names: string[], separator = ', '): string {
  const rest = names.length - MOST_NAMES_SHOWN;
  return names.slice(0, MOST_NAMES_SHOWN).join(separator) + (rest > 0 ? ` and ${rest} more` : '');
}
