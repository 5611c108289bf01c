import { formatNumber } from '../common/numbers.ts';

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';
/** Lets a domain's end that is a round number count as inside it. */
const SLACK = 1e-9;

/** Parsed, because `10 ** exponent` is not always the nearest number to the power. */
export function powerOfTen(exponent: number, mantissa = 1): number {
  return Number(`${mantissa}e${exponent}`);
}

/** 2×10⁻⁶, or 10⁻⁶ alone. */
export function formatPower(value: number): string {
  const [mantissa, exponent] = value.toExponential(0).split('e');
  const raised = String(Number(exponent)).replace(/./g, (sign) => (sign === '-' ? '⁻' : SUPERSCRIPTS[Number(sign)]));
  return `${mantissa === '1' ? '' : `${mantissa}×`}10${raised}`;
}

/** At most about `most` round values: 1, 2, 5 over two decades or less, otherwise powers of ten. */
export function logTicks([start, end]: number[], most: number): number[] {
  const [low, high] = [Math.min(start, end), Math.max(start, end)];
  const decades = Math.log10(high / low);
  const mantissas = decades <= 2 + SLACK && 3 * decades <= most ? [1, 2, 5] : [1];
  const stride = Math.max(1, Math.ceil(decades / most - SLACK));
  const ticks: number[] = [];
  for (let exponent = Math.floor(Math.log10(low)); exponent <= Math.log10(high) + SLACK; exponent++) {
    if (exponent % stride === 0) ticks.push(...mantissas.map((mantissa) => powerOfTen(exponent, mantissa)));
  }
  return ticks.filter((tick) => tick >= low * (1 - SLACK) && tick <= high * (1 + SLACK));
}

/** One notation for the whole axis: decimals where all are short, otherwise powers. */
export function logTickFormat(ticks: number[]): (value: number) => string {
  return ticks.every((tick) => tick >= 1e-3 && tick <= 1e6) ? (value) => formatNumber(value) : formatPower;
}
