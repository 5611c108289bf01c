import { clamp } from '../../common/numbers.ts';

interface Place {
  latitude: number;
  longitude: number;
}
type Span = [number, number];

/** The part of the world that a map shows, in degrees, and its size in pixels. */
export interface MapFrame {
  x: Span;
  y: Span;
  innerWidth: number;
  innerHeight: number;
  pixelsPerKm: number;
  easting: (place: Place) => number;
  holds: (place: Place) => boolean;
  pixelsApart: (one: Place, other: Place) => number;
}

const KM_PER_DEGREE = 111.2;
/** Gives a single place a frame of about a kilometre. */
const LEAST_SPAN_DEGREES = 0.01;
const MOST_STRAY_SHARE = 0.02;

function spanOf(values: number[]): Span {
  return [Math.min(...values), Math.max(...values)];
}

/** Leaves out a few strays, such as a blank saved as 0, 0, which would shrink all the rest to a point. */
function spanWithoutStrays(values: number[]): Span {
  const sorted = values.toSorted((left, right) => left - right);
  const trimmed = sorted.length <= 10 ? 0 : Math.ceil(sorted.length * MOST_STRAY_SHARE);
  const [low, high] = [sorted[trimmed], sorted[sorted.length - 1 - trimmed]];
  const reach = 3 * Math.max(high - low, LEAST_SPAN_DEGREES);
  return spanOf(sorted.filter((value) => value >= low - reach && value <= high + reach));
}

/** Counts longitudes from 0 to 360 where that keeps places on both sides of the date line together. */
function eastingFor(cells: Place[]): (place: Place) => number {
  const signed = ({ longitude }: Place): number => longitude;
  const unsigned = ({ longitude }: Place): number => (longitude < 0 ? longitude + 360 : longitude);
  const [asSigned, asUnsigned] = [signed, unsigned].map((easting) => {
    const [west, east] = spanOf(cells.map(easting));
    return east - west;
  });
  return asUnsigned < asSigned - 1 ? unsigned : signed;
}

/** The frame around the places in which a kilometre is as long across as up. */
export function mapFrame(places: Place[], innerWidth: number): MapFrame {
  const easting = eastingFor(places);
  const across = spanWithoutStrays(places.map(easting));
  const up = spanWithoutStrays(places.map(({ latitude }) => latitude));
  const middle = ([low, high]: Span): number => (low + high) / 2;
  const kmPerDegreeEast = KM_PER_DEGREE * Math.max(0.05, Math.cos((middle(up) * Math.PI) / 180));
  const acrossKm = 1.1 * Math.max(across[1] - across[0], LEAST_SPAN_DEGREES) * kmPerDegreeEast;
  const upKm = 1.2 * Math.max(up[1] - up[0], LEAST_SPAN_DEGREES) * KM_PER_DEGREE;
  const innerHeight = Math.round(clamp((innerWidth * upKm) / acrossKm, 240, 600));
  const pixelsPerKm = Math.min(innerWidth / acrossKm, innerHeight / upKm);

  const around = (span: Span, degrees: number): Span => [middle(span) - degrees / 2, middle(span) + degrees / 2];
  const x = around(across, innerWidth / pixelsPerKm / kmPerDegreeEast);
  const y = around(up, innerHeight / pixelsPerKm / KM_PER_DEGREE);
  const within = (value: number, [low, high]: Span): boolean => value >= low && value <= high;
  return {
    x,
    y,
    innerWidth,
    innerHeight,
    pixelsPerKm,
    easting,
    holds: (place) => within(easting(place), x) && within(place.latitude, y),
    pixelsApart: (one, other) =>
      pixelsPerKm *
      Math.hypot((easting(one) - easting(other)) * kmPerDegreeEast, (one.latitude - other.latitude) * KM_PER_DEGREE),
  };
}
