export type DecimalMark = 'point' | 'comma';

/** What a text means if the decimal mark is a point, and if it is a comma. Either may be no number. */
interface NumberReadings {
  point: number | undefined;
  comma: number | undefined;
}

function patternFor(decimal: string, group: string): RegExp {
  // Thousands, or the Indian lakh and crore.
  const grouped = `[1-9]\\d{0,2}(?:[${group} '’]\\d{3})+|[1-9]\\d?(?:[${group}]\\d\\d)+[${group}]\\d{3}`;
  return new RegExp(`^[-+]?(?:(?:${grouped}|\\d+)(?:[${decimal}]\\d*)?|[${decimal}]\\d+)(?:e[-+]?\\d+)?$`, 'i');
}

const WITH_POINT = patternFor('.', ',');
const WITH_COMMA = patternFor(',', '.');
const LONGEST_NUMBER = 60;

/** Full-width digits, no-break spaces and typographic dashes, as their plain forms. */
export function plainForms(text: string): string {
  return /^[ -~]*$/.test(text)
    ? text
    : text
        .normalize('NFKC')
        .replace(/[−\p{Pd}]/gu, '-')
        .replace(/[\p{Cc}\p{Cf}]/gu, '')
        .trim();
}

/** The text must already be in its `plainForms`. */
export function numberReadings(text: string): NumberReadings {
  if (text.length > LONGEST_NUMBER) return { point: undefined, comma: undefined };
  return {
    point: WITH_POINT.test(text) ? Number(text.replace(/[, '’]/g, '')) : undefined,
    comma: WITH_COMMA.test(text) ? Number(text.replace(/[. '’]/g, '').replace(',', '.')) : undefined,
  };
}

export function isAmbiguous({ point, comma }: NumberReadings): boolean {
  return point !== undefined && comma !== undefined && point !== comma;
}

/** The mark under which more of the numbers pass the test, if there is one. */
export function betterMark(
  readings: NumberReadings[],
  passes: (value: number) => boolean = () => true,
): DecimalMark | undefined {
  const passing = (mark: DecimalMark): number =>
    readings.filter((reading) => reading[mark] !== undefined && passes(reading[mark])).length;
  const lead = passing('point') - passing('comma');
  if (lead === 0) return undefined;
  return lead > 0 ? 'point' : 'comma';
}

/**
 * 12,500 beside a bare 850 has a thousands separator: a writer of fixed decimals would have put 850,000, and one who
 * drops zeros would have put 12,5.
 */
export function markByZeros(texts: string[]): DecimalMark | undefined {
  if (!texts.some((text) => /^[1-9]\d{0,2}$/.test(text)) || texts.some((text) => /^\d{4}/.test(text))) return undefined;
  return betterMark(texts.filter((text) => text.endsWith('0')).map(numberReadings), (value) => value >= 1000);
}
