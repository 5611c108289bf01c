import * as Plot from '@observablehq/plot';
import { VERDICTS, type Verdict } from '../../building/vocabulary.ts';
import { clamp, sum } from '../../common/numbers.ts';
import type { MapCell, ReportData } from '../../portfolio/summary.ts';
import { VERDICT_COLOURS } from '../colours.ts';
import { responsiveFigure } from '../components.ts';
import { html } from '../html.ts';
import { logTicks } from '../log-axis.ts';
import type { Section } from '../page.ts';
import { drawFigure, type LegendEntry } from '../svg.ts';
import { counted, roughly, VERDICT_LABELS, whole } from '../wording.ts';

interface Place {
  latitude: number;
  longitude: number;
}
type Span = [number, number];

const SHAPES: Record<Verdict, LegendEntry['shape']> = {
  intolerable: 'triangle',
  alarp: 'square',
  broadly_acceptable: 'dot',
};
const MAP_WIDTH = 1000;
const KM_PER_DEGREE = 111.2;
/** Gives a single place a frame of about a kilometre. */
const LEAST_SPAN_DEGREES = 0.01;
const NUMBERED_BUILDINGS = 10;
const LABEL_CLEARANCE_PX = 22;
const MARGINS = { marginLeft: 60, marginRight: 8, marginTop: 6, marginBottom: 26 };

function spanOf(values: number[]): Span {
  return [Math.min(...values), Math.max(...values)];
}

/** Leaves out a few strays, such as a blank saved as 0, 0, which would shrink all the rest to a point. */
function spanWithoutStrays(values: number[]): Span {
  const sorted = values.toSorted((left, right) => left - right);
  const trimmed = Math.ceil(sorted.length / 50 - 0.2);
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

function degreesLabel(value: number, positive: string, negative: string): string {
  const degrees = value > 180 ? value - 360 : value;
  return `${Number(Math.abs(degrees).toFixed(4))}°${degrees < 0 ? negative : positive}`;
}

/** The frame that holds both spans with a kilometre as long across as up. */
function frameOf(across: Span, up: Span, width: number): { x: Span; y: Span; height: number; pixelsPerKm: number } {
  const middle = ([low, high]: Span): number => (low + high) / 2;
  const kmPerDegreeEast = KM_PER_DEGREE * Math.max(0.05, Math.cos((middle(up) * Math.PI) / 180));
  const acrossKm = 1.1 * Math.max(across[1] - across[0], LEAST_SPAN_DEGREES) * kmPerDegreeEast;
  const upKm = 1.15 * Math.max(up[1] - up[0], LEAST_SPAN_DEGREES) * KM_PER_DEGREE;
  const innerWidth = width - MARGINS.marginLeft - MARGINS.marginRight;
  const innerHeight = Math.round(clamp((innerWidth * upKm) / acrossKm, 240, 600));
  const pixelsPerKm = Math.min(innerWidth / acrossKm, innerHeight / upKm);
  const around = (span: Span, degrees: number): Span => [middle(span) - degrees / 2, middle(span) + degrees / 2];
  return {
    x: around(across, innerWidth / pixelsPerKm / kmPerDegreeEast),
    y: around(up, innerHeight / pixelsPerKm / KM_PER_DEGREE),
    height: innerHeight + MARGINS.marginTop + MARGINS.marginBottom,
    pixelsPerKm,
  };
}

function scaleBar({ x, y, pixelsPerKm }: ReturnType<typeof frameOf>, innerWidth: number): Plot.Markish {
  const km = logTicks([30 / pixelsPerKm, 90 / pixelsPerKm], Infinity).at(-1) ?? 0;
  const end = x[0] + ((x[1] - x[0]) * km * pixelsPerKm) / innerWidth;
  const placed = { dx: 12, dy: -10 };
  return [
    Plot.ruleY([y[0]], { x1: x[0], x2: end, strokeWidth: 2, ...placed }),
    Plot.text([`${roughly(km)} km`], { x: x[0], y: y[0], textAnchor: 'start', ...placed, dy: -21 }),
  ];
}

function drawMap({ map: cells, ranked }: ReportData, width: number): string {
  const easting = eastingFor(cells);
  const frame = frameOf(
    spanWithoutStrays(cells.map(easting)),
    spanWithoutStrays(cells.map(({ latitude }) => latitude)),
    width,
  );
  const within = (value: number, [low, high]: Span): boolean => value >= low && value <= high;
  const inFrame = (place: Place): boolean => within(easting(place), frame.x) && within(place.latitude, frame.y);
  const shown = cells.filter(inFrame).sort((left, right) => right.deaths_per_year - left.deaths_per_year);
  const strays = sum(cells.filter((cell) => !inFrame(cell)).map(({ buildings }) => buildings));
  const verdicts = VERDICTS.filter((verdict) => shown.some(({ worst_verdict }) => worst_verdict === verdict));

  const innerWidth = width - MARGINS.marginLeft - MARGINS.marginRight;
  const largest = clamp(innerWidth / Math.sqrt(shown.length) / 2, 2.5, 8);
  const radius = (cell: MapCell): number =>
    Math.max(
      cell.worst_verdict === 'intolerable' ? 3 : largest / 5,
      largest * Math.sqrt(cell.deaths_per_year / shown[0].deaths_per_year || 0),
    );
  const symbols = verdicts.map((verdict) =>
    Plot.dot(
      shown.filter(({ worst_verdict }) => worst_verdict === verdict),
      {
        x: easting,
        y: 'latitude',
        r: radius,
        symbol: SHAPES[verdict] === 'dot' ? 'circle' : SHAPES[verdict],
        fill: VERDICT_COLOURS[verdict],
        fillOpacity: 0.8,
        stroke: '#fff',
        strokeWidth: 0.4,
      },
    ),
  );

  const pixelsApart = (one: Place, other: Place): number =>
    Math.hypot(
      ((easting(one) - easting(other)) * innerWidth) / (frame.x[1] - frame.x[0]),
      (one.latitude - other.latitude) * KM_PER_DEGREE * frame.pixelsPerKm,
    );
  const located = ranked
    .slice(0, NUMBERED_BUILDINGS)
    .flatMap(({ latitude, longitude }, index) =>
      latitude === undefined || longitude === undefined ? [] : [{ latitude, longitude, rank: index + 1 }],
    )
    .filter(inFrame);
  const numbered = located.filter((place, index) =>
    located.slice(0, index).every((higher) => pixelsApart(place, higher) > LABEL_CLEARANCE_PX),
  );
  const ring = 1.5 * largest + 1;
  const position = { x: easting, y: 'latitude' };

  return drawFigure({
    title: 'Buildings by place, verdict and deaths a year',
    legend: verdicts
      .toReversed()
      .map((verdict) => ({ label: VERDICT_LABELS[verdict], colour: VERDICT_COLOURS[verdict], shape: SHAPES[verdict] })),
    note: `A larger mark means more deaths a year. ${numbered.length > 0 ? 'Rings mark the highest ranks. ' : ''}North is up. ${
      strays > 0 ? `Off the map, far from the rest: ${counted(strays, 'building')}. Check those coordinates.` : ''
    }`,
    plot: {
      ...MARGINS,
      width,
      height: frame.height,
      x: { domain: frame.x, label: null, ticks: width / 150, tickFormat: (value) => degreesLabel(value, 'E', 'W') },
      y: { domain: frame.y, label: null, ticks: 5, tickFormat: (value) => degreesLabel(value, 'N', 'S') },
      r: { type: 'identity' },
      grid: true,
      marks: [
        Plot.frame({ stroke: '#aab2bd' }),
        symbols,
        Plot.dot(numbered, { ...position, r: ring, stroke: 'currentColor', strokeWidth: 1.25 }),
        Plot.text(numbered, {
          ...position,
          text: 'rank',
          dy: -ring - 8,
          fontWeight: 'bold',
          fill: 'currentColor',
          stroke: '#fff',
        }),
        scaleBar(frame, innerWidth),
      ],
    },
  });
}

export function mapSection(data: ReportData): Section | undefined {
  if (data.map.length === 0) return undefined;
  const located = sum(data.map.map(({ buildings }) => buildings));
  const unlocated = data.summary.assessed - located;
  const body = html`<p>
      ${located > data.map.length ? 'Buildings close together share a mark, which shows the worst verdict among them.' : 'Each mark is a building.'}
      ${unlocated > 0 && `Not shown, for want of coordinates: ${whole(unlocated)} of ${counted(data.summary.assessed, 'building')}.`}
      To see them over streets, open <code>buildings.geojson</code> in a mapping program.</p>
    ${responsiveFigure((width) => drawMap(data, width), undefined, MAP_WIDTH)}`;
  return { id: 'map', title: 'Where the risk lies', label: 'Map', body };
}
