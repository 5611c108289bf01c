import * as Plot from '@observablehq/plot';
import { ModelError } from '../common/errors.ts';
import { oneIn, whole } from '../common/wording.ts';
import { type SocietalLimits, societalLimits } from '../models/criteria/limits.ts';
import { ROUTE_LABELS } from '../parameters/vocabulary.ts';
import type { BuildingRecord, FnPoint } from '../portfolio/summary.ts';
import type { Settings } from '../settings/settings.ts';
import { VERDICT_COLOURS } from './colours.ts';
import { drawable, type Extent, extentOf } from './fn-extent.ts';
import { corners, thinnedSteps } from './fn-thinning.ts';
import { formatPower, logTicks } from './log-axis.ts';
import { drawFigure, type LegendEntry, PALETTE } from './svg.ts';
import { shorten } from './text.ts';

export interface FnCurve {
  label: string;
  /** By rising N. Points with `f_p05` and `f_p95` get a band. */
  points: FnPoint[];
}

export interface FnFigure {
  title: string;
  curves: FnCurve[];
  /** Parts of the first curve, drawn thin where they reach the plot. */
  parts?: FnCurve[];
  /** Only for one building's curves: societal limits say nothing about a sum of buildings. */
  limits?: SocietalLimits;
  note?: string;
  width?: number;
}

type Layer = { marks: Plot.Markish[]; legend: LegendEntry[] };

const UNCERTAIN_TAIL = 'The largest fires are the least certain: few have been seen.';
/** Left of 1, so that the first step has a tread. */
const AXIS_START = 0.8;
const MOST_DOTS = 10;
const LIMIT_SAMPLES = 300;
const NARROW = 560;
/** The warm colours come last, as the limits use them. */
const COLOURS = [0, 2, 3, 6, 5, 1, 4].map((place) => PALETTE[place]);
/** Curves differ by dash as well as colour. */
const DASHES = [undefined, '7 3', '10 3 2 3', '2 3', '4 4', '12 4'];
const LIMIT_COLOURS = { upper: VERDICT_COLOURS.intolerable, between: VERDICT_COLOURS.alarp, lower: '#55606e' };
const PART_STROKE = 1.5;
const BAND_OPACITY = 0.18;

/** Past a trillion, words are no help. */
const odds = (frequency: number): string => (frequency < 1e-12 ? formatPower(frequency) : oneIn(frequency));

/** The points of a list whose entry i is the frequency of i + 1 or more deaths. */
export function fnPoints(frequencies: number[]): FnPoint[] {
  return frequencies.map((f, index) => ({ n: index + 1, f }));
}

function limitLayer(limits: SocietalLimits, { mostDeaths }: Extent): Layer {
  // Whole numbers, because a limit starts, ends or bends at one.
  const spaced = Array.from({ length: LIMIT_SAMPLES + 1 }, (_, step) => mostDeaths ** (step / LIMIT_SAMPLES));
  const samples = corners(
    [...new Set([...spaced.map(Math.round), ...logTicks([1, mostDeaths], Infinity)])]
      .sort((left, right) => left - right)
      .map((n) => ({ n, upper: limits.upperAt(n), lower: limits.lowerAt(n) })),
  );
  const line = (side: 'upper' | 'lower', style: Plot.LineOptions): Plot.Markish =>
    Plot.line(samples, { x: 'n', y: side, stroke: LIMIT_COLOURS[side], ariaDescription: `${side} limit`, ...style });

  const upper: Layer = {
    marks: [line('upper', { strokeWidth: 1.75 })],
    legend: [{ label: 'Upper limit: intolerable above', colour: LIMIT_COLOURS.upper }],
  };
  if (samples.every(({ lower }) => lower === undefined)) return upper;
  const { between, lower } = LIMIT_COLOURS;
  return {
    marks: [
      Plot.areaY(samples, { x: 'n', y1: 'lower', y2: 'upper', fill: between, fillOpacity: BAND_OPACITY }),
      line('lower', { strokeDasharray: '2 4' }),
      upper.marks,
    ],
    legend: [
      ...upper.legend,
      { label: 'ALARP band: reduce if practicable', colour: between, shape: 'area', opacity: BAND_OPACITY },
      { label: 'Lower limit: broadly acceptable below', colour: lower, shape: 'dashed', dash: '2 4' },
    ],
  };
}

/** F(N) counts N or more, so it holds up to and including N, and the step falls just after it. */
function curveLayer(
  { label, points }: FnCurve,
  index: number,
  { floor, mostDeaths }: Extent,
  strokeWidth = 2.25,
): Layer {
  const colour = COLOURS[index % COLOURS.length];
  const dash = DASHES[index % DASHES.length];
  const legend: LegendEntry[] = [{ label, colour, shape: dash ? 'dashed' : 'line', dash }];
  if (points.length === 0) return { marks: [], legend: [{ ...legend[0], label: `${label}: no deaths` }] };

  const belowFrame = floor / 10;
  const firstHidden = points.findIndex(({ n, f, f_p95 = f }) => n > mostDeaths || Math.max(f, f_p95) < floor);
  const shown = firstHidden < 0 ? points : points.slice(0, firstHidden + 1);
  const treads = [{ ...points[0], n: points[0].n === 1 ? AXIS_START : points[0].n }, ...thinnedSteps(shown)];
  const steps = { x: 'n', curve: 'step-before' } as const;
  const height = (key: 'f' | 'f_p05' | 'f_p95') => (point: FnPoint) => Math.max(point[key] ?? point.f, belowFrame);
  const marks: Plot.Markish[] = [];
  if (points.some(({ f_p95 }) => f_p95 !== undefined)) {
    const band = { y1: height('f_p05'), y2: height('f_p95'), fill: colour, fillOpacity: BAND_OPACITY };
    marks.push(Plot.areaY(treads, { ...steps, ...band }));
    legend.push({ label: 'Likely range (5 to 95%)', colour, shape: 'area', opacity: BAND_OPACITY });
  }
  const end = { n: treads[treads.length - 1].n, f: 0 };
  const stroke = { stroke: colour, strokeWidth, strokeDasharray: dash, strokeLinecap: 'butt' };
  marks.push(Plot.line([...treads, end], { ...steps, ...stroke, y: height('f'), ariaDescription: 'curve' }));
  if (index === 0)
    marks.push(
      Plot.dot(
        shown.slice(0, MOST_DOTS).filter(({ f }) => f >= floor),
        { x: 'n', y: 'f', fill: colour, r: 3 },
      ),
    );
  return { marks, legend };
}

/** How often fires kill N or more people, on log axes. */
export function fnPlot({ title, curves: given, parts = [], limits, note, width = 720 }: FnFigure): string {
  const curves = given.map(({ label, points }) => ({ label, points: points.filter(({ n, f }) => n >= 1 && f !== 0) }));
  if (!curves.every(({ points }) => points.every(({ f }) => drawable(f)))) {
    throw new ModelError(`${title}: an F-N curve holds a frequency that is negative or not finite`);
  }
  const extent = extentOf(curves, limits);
  const curveLayers = [
    ...curves.map((curve, index) => curveLayer(curve, index, extent)),
    ...parts.flatMap((part, index) =>
      part.points.at(0) && part.points[0].f > extent.floor
        ? [curveLayer(part, curves.length + index, extent, PART_STROKE)]
        : [],
    ),
  ];
  const limitLayers = limits ? [limitLayer(limits, extent)] : [];
  const empty = curves.every(({ points }) => points.length === 0);

  const wide = width >= NARROW;
  const x = logTicks([1, extent.mostDeaths], 10);
  const y = logTicks([extent.floor, extent.ceiling], wide ? 11 : 9);
  const marks = [
    Plot.gridX(x),
    Plot.gridY(y),
    [...limitLayers, ...curveLayers.toReversed()].map((layer) => layer.marks),
    Plot.frame({ stroke: '#aab2bd', clip: false }),
    // As `tickFormat`, the library would blank some of a log axis's labels.
    Plot.axisX(x, {
      text: whole,
      label: 'N: deaths in one fire',
      labelArrow: 'none',
      labelAnchor: 'center',
      clip: false,
    }),
    Plot.axisY(y, { tickFormat: odds, label: 'F: fires a year that kill N or more', labelArrow: 'none', clip: false }),
    wide
      ? Plot.axisY(y, { anchor: 'right', tickFormat: formatPower, label: 'per year', labelArrow: 'none', clip: false })
      : null,
    empty ? Plot.text(['No fire in the model kills anyone'], { frameAnchor: 'middle', fontSize: 14 }) : null,
  ];
  return drawFigure({
    title,
    note: [note, limits && `Limits: ${limits.label}.`, UNCERTAIN_TAIL].filter(Boolean).join(' '),
    legend: [...curveLayers, ...limitLayers].flatMap((layer) => layer.legend),
    plot: {
      width,
      height: wide ? 400 : 300,
      marginLeft: 100,
      marginRight: wide ? 48 : 12,
      clip: true,
      x: {
        type: 'log',
        domain: [AXIS_START, extent.mostDeaths],
        ticks: x,
      },
      y: { type: 'log', domain: [extent.floor, extent.ceiling], ticks: y },
      marks,
    },
  });
}

/** A row's curve on the expected basis, against the societal limits. */
export function buildingFnFigure(building: BuildingRecord, criteria: Settings['criteria']): FnFigure {
  // Records of release 0.1.0 have no routes.
  const { routes }: Partial<BuildingRecord> = building;
  return {
    title: `F-N curve: ${shorten(building.name || building.id, 80)}`,
    curves: [{ label: 'Expected', points: fnPoints(building.fn) }],
    parts:
      routes &&
      (['stair', 'wall'] as const).map((route) => ({
        label: `${ROUTE_LABELS[route]} alone`,
        points: fnPoints(routes[route].fn),
      })),
    limits: societalLimits(criteria),
    note: building.buildings > 1 ? `For one of the estate’s ${whole(building.buildings)} buildings.` : undefined,
  };
}

/** Both bases of one building. */
export function buildingFnPlot(building: BuildingRecord, criteria: Settings['criteria']): string {
  const figure = buildingFnFigure(building, criteria);
  const design = { label: 'Design basis (compares designs; no forecast)', points: fnPoints(building.design_fn) };
  return fnPlot({ ...figure, curves: [...figure.curves, design] });
}
