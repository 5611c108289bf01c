import type { PowerLaw } from '../parameters/criteria.ts';

interface LimitPoint {
  deaths: number;
  frequency_per_year: number;
}

/** A limit on an F-N plot. Points are joined by straight lines on logarithmic axes. */
export type LimitLine = PowerLaw | { points: LimitPoint[] };

/** Twelve digits drop the last-bit noise of a power, so that a frequency exactly on a line is not over it. */
const LIMIT_DIGITS = 12;

function endsOf(line: LimitLine, mostDeaths: number): number[] {
  return 'points' in line
    ? line.points.map(({ deaths }) => deaths)
    : [line.from_deaths ?? 1, line.to_deaths ?? mostDeaths];
}

function interpolate(points: LimitPoint[], deaths: number): number | undefined {
  const next = points.findIndex((point) => point.deaths >= deaths);
  if (points[next]?.deaths === deaths) return points[next].frequency_per_year;
  if (next < 1) return undefined;
  const [left, right] = [points[next - 1], points[next]];
  const share = Math.log(deaths / left.deaths) / Math.log(right.deaths / left.deaths);
  return left.frequency_per_year * (right.frequency_per_year / left.frequency_per_year) ** share;
}

function evaluate({ k, a, from_deaths = 1, to_deaths = Infinity }: PowerLaw, deaths: number): number | undefined {
  return deaths < from_deaths || deaths > to_deaths ? undefined : k / deaths ** a;
}

/** The limit on the yearly frequency of `deaths` or more, or undefined outside the line's ends. */
export function limitAt(line: LimitLine, deaths: number): number | undefined {
  const limit = 'points' in line ? interpolate(line.points, deaths) : evaluate(line, deaths);
  return limit === undefined ? undefined : Number(limit.toPrecision(LIMIT_DIGITS));
}

/** A number of deaths at which `lower` is above `upper`. Both are straight between corners, so the corners suffice. */
export function firstCrossing(upper: LimitLine, lower: LimitLine, mostDeaths: number): number | undefined {
  return [...endsOf(upper, mostDeaths), ...endsOf(lower, mostDeaths)]
    .sort((first, second) => first - second)
    .find((deaths) => (limitAt(lower, deaths) ?? 0) > (limitAt(upper, deaths) ?? Infinity));
}
