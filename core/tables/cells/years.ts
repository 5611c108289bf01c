const DAY_MS = 86_400_000;
/** A spreadsheet's day 0 is 30 December 1899, for every date after February 1900. */
const SERIAL_EPOCH_MS = Date.UTC(1899, 11, 30);
const LAST_SERIAL = 2_958_465;

/** The year before each era's first: Meiji, Taisho, Showa, Heisei, Reiwa, and Taiwan's Minguo. */
const ERAS = [
  [/^(?:明治|M)/, 1867],
  [/^(?:大正|T)/, 1911],
  [/^(?:昭和?|S)/, 1925],
  [/^(?:平成?|H)/, 1988],
  [/^(?:令和|R)/, 2018],
  [/^民[國国]/, 1911],
] as const;

export function dateOfSerial(serial: number): string | undefined {
  if (serial < 1 || serial > LAST_SERIAL) return undefined;
  return new Date(SERIAL_EPOCH_MS + Math.floor(serial) * DAY_MS).toISOString().slice(0, 10);
}

/** A number that is no year, but is a day between 1905 and 2100 to a spreadsheet. */
export function isDateSerial(text: string): boolean {
  return Number(text) > 2100 && Number(text) < 73_415 && Number(text) !== 9999;
}

function eraYear(text: string): number | undefined {
  const count = /^\p{L}{1,2}?\.? ?(元|\d{1,3})(?!\d)/u.exec(text)?.[1];
  const era = ERAS.find(([pattern]) => pattern.test(text));
  return count && era ? era[1] + (count === '元' ? 1 : Number(count)) : undefined;
}

/** The year in a number, a date in any order, an era date or a period. A period gives its first year. */
export function yearIn(text: string, serialDates: boolean): { year: number; exact: boolean } | undefined {
  if (serialDates && isDateSerial(text)) return { year: Number(dateOfSerial(Number(text))?.slice(0, 4)), exact: true };
  const packed = /^(\d{4})(?:0\d|1[0-2])(?:[0-3]\d)?$/.exec(text)?.[1];
  const grouped = /^[12][,. ]\d{3}$/.test(text) ? text.replace(/\D/, '') : undefined;
  const whole = /^(-?\d+)(?:[.,]0+)?$/.exec(text)?.[1];
  const year = Number(packed ?? grouped ?? whole ?? eraYear(text));
  if (!Number.isNaN(year)) return { year, exact: true };
  const found = /(?<!\d)\d{4}(?!\d)/.exec(text);
  if (!found) return undefined;
  const isPeriod = /\d{4}(?:'?s|\D{1,5}\d{4})|^(?:pre|post|before|after|avant|apr|vor|nach|c|about|[<>~])/i.test(text);
  return { year: Number(found[0]), exact: !isPeriod };
}
