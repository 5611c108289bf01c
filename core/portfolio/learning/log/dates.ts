// Dates as people and programs write them, as days since 1970. The time of day is dropped, and no zone is applied.

const DAY_MS = 86_400_000;
export const YEAR_DAYS = 365.25;
/** A spreadsheet's number for 1 January 1970. */
const SERIAL_OF_1970 = 25_569;
/** Earlier and later years stand for "unknown", as 1900-01-01 and 9999-12-31 do. */
const YEARS = [1950, 2100];
const LAST_SHORT_YEAR = 69;
const MONTH_LANGUAGES = 'en fr de es it pt nl sv da nb fi pl cs tr ru'.split(' ');
const ISO_DATE = /^(\d{4})(?:[-/](?=\d\d[-/])|(?=\d{4}[T ]))(\d\d)[-/]?(\d\d)(?!\d)/;
const DAY_AND_MONTH = /^(\d\d?)[-/.](\d\d?)[-/.](\d{4})(?!\d)/;
const TIME =
  /(?:T|(?<!\d))\d{1,2}[:h]\d\d(?::\d\d(?:[.,]\d+)?)? ?(?:[ap]\.?m\.?)? ?(?:Z|UTC|GMT)? ?(?:[-+]\d\d(?::?\d\d)?\b)?/i;
const JAPANESE_ERA = /^(?:(令和|R)|平成|H)\s?(元|\d{1,2})(?=[年./])/;

/** A text's day if the day comes first, and if the month does. NaN where it cannot be read so. */
export interface DateReading {
  dayFirst: number;
  monthFirst: number;
  /** For a bare month or year, the days that it covers; the date is then its first. */
  days: number;
}

const NO_DATE: DateReading = { dayFirst: Number.NaN, monthFirst: Number.NaN, days: 1 };

function dayOf(year: number, month: number, day: number): number {
  const time = Date.UTC(year, month - 1, day);
  const exists = month >= 1 && month <= 12 && day >= 1 && (day <= 28 || time < Date.UTC(year, month, 1));
  return exists && year >= YEARS[0] && year <= YEARS[1] ? time / DAY_MS : Number.NaN;
}

export function isoDate(day: number): string {
  return new Date(day * DAY_MS).toISOString().slice(0, 10);
}

function certain(day: number, days = 1): DateReading {
  // Day 0 is what a missing Unix time turns into.
  return day === 0 ? NO_DATE : { dayFirst: day, monthFirst: day, days };
}

function eitherWay(first: number, second: number, year: number): DateReading {
  const [dayFirst, monthFirst] = [dayOf(year, second, first), dayOf(year, first, second)];
  return dayFirst === 0 ? NO_DATE : { dayFirst, monthFirst, days: 1 };
}

function wholeMonth(year: number, month: number): DateReading {
  return certain(dayOf(year, month, 1), new Date(Date.UTC(year, month, 0)).getUTCDate());
}

function fullYear(digits: string): number {
  if (digits.length !== 2) return Number(digits);
  return Number(digits) + (Number(digits) > LAST_SHORT_YEAR ? 1900 : 2000);
}

const plain = (word: string): string => word.normalize('NFD').replace(/\P{L}/gu, '').toLowerCase();

let monthsByName: Map<string, number> | undefined;

/** Each month's name, and every start of it from three letters on. The earlier language keeps a shared one. */
function monthNamed(word: string): number | undefined {
  if (!monthsByName) {
    monthsByName = new Map([
      ['mrz', 3],
      ['mrt', 3],
    ]);
    for (const language of MONTH_LANGUAGES) {
      const format = new Intl.DateTimeFormat(language, { day: 'numeric', month: 'long', timeZone: 'UTC' });
      for (let month = 1; month <= 12; month++) {
        const parts = format.formatToParts(Date.UTC(2001, month - 1, 15));
        const name = plain(parts.find(({ type }) => type === 'month')?.value ?? '');
        for (let end = 3; end <= name.length; end++) {
          if (!monthsByName.has(name.slice(0, end))) monthsByName.set(name.slice(0, end), month);
        }
      }
    }
  }
  return monthsByName.get(plain(word));
}

/** A year, a spreadsheet's day, digits run together (20190304, or 03042019 as NFIRS has it), or a Unix time. */
function numberDate(digits: string): DateReading {
  const part = (from: number, to?: number): number => Number(digits.slice(from, to));
  const inRange = (day: number): DateReading =>
    day >= dayOf(YEARS[0], 1, 1) && day <= dayOf(YEARS[1], 1, 1) ? certain(Math.floor(day)) : NO_DATE;
  const { length } = digits;
  if (length === 4) return certain(dayOf(part(0), 1, 1), dayOf(part(0), 12, 31) - dayOf(part(0), 1, 1) + 1);
  if (length === 5) return inRange(part(0) - SERIAL_OF_1970);
  if (length === 6) return wholeMonth(part(0, 4), part(4));
  const yearFirst = [8, 12, 14].includes(length) ? dayOf(part(0, 4), part(4, 6), part(6, 8)) : Number.NaN;
  if (!Number.isNaN(yearFirst)) return certain(yearFirst);
  if (length === 7 || length === 8) return eitherWay(part(0, -6), part(-6, -4), part(-4));
  if (length === 9 || length === 10) return inRange((1000 * part(0)) / DAY_MS);
  return length === 12 || length === 13 ? inRange(part(0) / DAY_MS) : NO_DATE;
}

function namedMonthDate(month: number, [first, second]: string[]): DateReading {
  if (second === undefined) return first?.length === 4 ? wholeMonth(Number(first), month) : NO_DATE;
  const [year, day] = first.length === 4 ? [first, second] : [second, first];
  return certain(dayOf(fullYear(year), month, Number(day)));
}

function withWesternYear(text: string): string {
  return text.replace(JAPANESE_ERA, (_, reiwa, year) => String((reiwa ? 2018 : 1988) + (Number(year) || 1)));
}

export function readDate(cell: string): DateReading {
  const iso = ISO_DATE.exec(cell);
  if (iso) return certain(dayOf(Number(iso[1]), Number(iso[2]), Number(iso[3])));
  const usual = DAY_AND_MONTH.exec(cell);
  if (usual) return eitherWay(Number(usual[1]), Number(usual[2]), Number(usual[3]));
  if (cell.length > 80) return NO_DATE;
  const text = withWesternYear(cell.normalize('NFKC')).replace(TIME, ' ');
  const digits = /^(?:\/Date\()?(\d+)(?:[.,]\d+|(?:[-+]\d{4})?\)\/)?[\s:]*$/.exec(text)?.[1];
  if (digits && digits.length >= 4 && !/^\d{4}[.,](?!0+$)/.test(text)) return numberDate(digits);

  const numbers = text.match(/\d+/g) ?? [];
  // The last name, since "mar" is a Tuesday too.
  const month = (text.match(/[\p{L}\p{M}]{3,}/gu) ?? []).map(monthNamed).findLast((found) => found !== undefined);
  if (month !== undefined) return namedMonthDate(month, numbers);
  const [first = '', second = '', third] = numbers;
  if (third === undefined) {
    return first.length === 4 ? wholeMonth(Number(first), Number(second)) : wholeMonth(Number(second), Number(first));
  }
  if (first.length === 4) return certain(dayOf(Number(first), Number(second), Number(third)));
  return eitherWay(Number(first), Number(second), fullYear(third));
}
