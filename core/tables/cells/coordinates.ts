import { numberReadings } from './numbers.ts';

/** Two numbers from one cell, and whether its notation says that the longitude comes first. */
interface Pair {
  first: number;
  second: number;
  longitudeFirst?: boolean;
}

const WKT = /^(?:SRID=\d+;)?(?:MULTI|CURVE)?(?:POINT|POLYGON|LINESTRING|SURFACE|GEOMETRYCOLLECTION)[ ZM]*\(/i;
const DEGREES = String.raw`[-+]?\d+(?:\.\d+)?°? ?[NSEW]?`;
const COMMA_DEGREES = String.raw`[-+]?\d+,\d+`;
/** Alone, or in brackets after an address, as some portals write it. */
const PLAIN_PAIR = new RegExp(`(?:^|[([])\\s?(${DEGREES})(?:\\s?[,;/]\\s*|\\s+)(${DEGREES})\\s?[)\\]]?$`);
const COMMA_PAIR = new RegExp(`^\\(?(${COMMA_DEGREES})(?: ?; ?|,? )(${COMMA_DEGREES})\\)?$`);
const SEXAGESIMAL = /^(-?)(\d+) ?° ?(\d+(?:\.\d+)?) ?['′](?: ?(\d+(?:\.\d+)?) ?(?:"|''|′′))?$/;

/** Degrees have no thousands, so either mark is the decimal one. */
export function parseDegrees(text: string): number | undefined {
  const hemisphere = /[NSEW]$/.exec(text)?.[0];
  const bare = (hemisphere ? text.slice(0, -1) : text).trim().replace(/°$/, '').replace(',', '.');
  const [, minus, whole, minutes, seconds = 0] = SEXAGESIMAL.exec(bare) ?? [];
  const degrees = whole
    ? (minus ? -1 : 1) * (Number(whole) + Number(minutes) / 60 + Number(seconds) / 3600)
    : numberReadings(bare).point;
  return degrees !== undefined && (hemisphere === 'S' || hemisphere === 'W') ? -Math.abs(degrees) : degrees;
}

/** The middle of the box round some points, which is near enough for a building. */
function centreOf(points: number[][]): Pair | undefined {
  if (points.length === 0) return undefined;
  const [first, second] = [0, 1].map((axis) => {
    const least = points.reduce((low, point) => Math.min(low, point[axis]), Number.POSITIVE_INFINITY);
    const most = points.reduce((high, point) => Math.max(high, point[axis]), Number.NEGATIVE_INFINITY);
    return least === most ? least : Number(((least + most) / 2).toFixed(7));
  });
  return { first, second, longitudeFirst: true };
}

/** Some programs write every number as text. */
function pointAt(x: unknown, y: unknown): number[][] | undefined {
  const isNumeric = (value: unknown): boolean =>
    typeof value === 'number' || (typeof value === 'string' && /^-?\d+(\.\d+)?$/.test(value));
  return isNumeric(x) && isNumeric(y) ? [[Number(x), Number(y)]] : undefined;
}

function pointsIn(value: unknown): number[][] {
  if (Array.isArray(value)) return pointAt(value[0], value[1]) ?? value.flatMap(pointsIn);
  return pointAt(Object(value).x, Object(value).y) ?? [];
}

function pointsOfGeometry(geometry: Record<string, unknown>): number[][] | undefined {
  const { type, coordinates, geometries, rings, x, y } = geometry;
  if (Array.isArray(geometries)) return geometries.flatMap((part) => pointsIn(part?.coordinates));
  if (typeof type === 'string' && Array.isArray(coordinates)) return pointsIn(coordinates);
  if (Array.isArray(rings)) return pointsIn(rings);
  return typeof x === 'number' && typeof y === 'number' ? [[x, y]] : undefined;
}

/** A GeoJSON or ArcGIS geometry as the text of its centre, or nothing if the object is not one. */
export function geometryAsText(geometry: Record<string, unknown>): string | undefined {
  const points = pointsOfGeometry(geometry);
  return points && centreAsText(points);
}

/** Blank where there are no points. Binary formats write an empty point as two NaNs. */
export function centreAsText(points: number[][]): string {
  const centre = centreOf(points);
  return centre && Number.isFinite(centre.first + centre.second) ? `POINT (${centre.first} ${centre.second})` : '';
}

export function isGeometry(text: string): boolean {
  return WKT.test(text) || /^\{.*"coordinates"/s.test(text);
}

/** Well-known text, a GeoJSON geometry, or two numbers. */
export function parsePair(text: string): Pair | undefined {
  if (isGeometry(text)) {
    const found = text.matchAll(
      /[([,]\s*(-?\d[\d.e+-]*)[\s,]+(-?\d[\d.e+-]*)(?:(?:\s+|,\s*(?=[-\d.]+\s*\]))[-\d.]+)?/gi,
    );
    return centreOf([...found].map(([, first, second]) => [Number(first), Number(second)]));
  }
  const tail = text.slice(-200);
  const [, firstText, secondText] = COMMA_PAIR.exec(tail) ?? PLAIN_PAIR.exec(tail) ?? [];
  // One number with a decimal comma is not a pair.
  if (firstText === undefined || /^-?\d+,\d+$/.test(text)) return undefined;
  const [first, second] = [parseDegrees(firstText), parseDegrees(secondText)];
  if (first === undefined || second === undefined) return undefined;
  return { first, second, longitudeFirst: /[NSEW]$/.test(firstText) ? /[EW]$/.test(firstText) : undefined };
}
