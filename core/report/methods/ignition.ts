import * as Plot from '@observablehq/plot';
import { formatNumber } from '../../common/numbers.ts';
import { coefficientsOf, ignitionFrequency } from '../../models/ignition/frequency.ts';
import { FITTED_AREA_RANGE_M2 } from '../../parameters/ignition-curves.ts';
import type { IgnitionSettings } from '../../settings/ignition.ts';
import { drawFigure, type LegendEntry, PALETTE } from '../svg.ts';

const CURVE_POINTS = 80;
const DASHES = '6 4';

export interface IgnitionCurve {
  label: string;
  ignition: IgnitionSettings;
}

/** Buildings to mark on the plot. */
export interface IgnitionPoints {
  label: string;
  points: { floor_area_m2: number; fires_per_year: number }[];
}

/** Curves that coincide would hide each other, so they share a line and its label. */
function merged(curves: IgnitionCurve[]): IgnitionCurve[] {
  const byShape = new Map<string, IgnitionCurve>();
  for (const { label, ignition } of curves) {
    const shape = JSON.stringify([coefficientsOf(ignition), ignition.scale]);
    const earlier = byShape.get(shape);
    byShape.set(shape, { label: earlier ? `${earlier.label}; ${label}` : label, ignition });
  }
  return [...byShape.values()];
}

/** Fires a year in one building against its floor area. */
export function drawIgnitionCurves(title: string, given: IgnitionCurve[], marked?: IgnitionPoints): string {
  const curves = merged(given);
  const [smallest, largest] = FITTED_AREA_RANGE_M2;
  // A log axis has no place for a band without fires.
  const points = marked?.points.filter(({ fires_per_year }) => fires_per_year > 0) ?? [];
  const markedAreas = points.map(({ floor_area_m2 }) => floor_area_m2);
  const from = Math.min(smallest, ...markedAreas) / 1.5;
  const to = Math.max(largest, ...markedAreas) * 1.5;
  const areas = Array.from({ length: CURVE_POINTS + 1 }, (_, step) => from * (to / from) ** (step / CURVE_POINTS));

  const legend: LegendEntry[] = curves.map(({ label }, index) => ({
    label,
    colour: PALETTE[index % PALETTE.length],
    shape: index < PALETTE.length ? 'line' : 'dashed',
  }));
  const lines = curves.map(({ ignition }, index) =>
    Plot.line(
      areas.map((area) => [area, ignitionFrequency(area, ignition)]),
      { stroke: legend[index].colour, strokeWidth: 2, strokeDasharray: index < PALETTE.length ? undefined : DASHES },
    ),
  );
  if (marked) legend.push({ label: marked.label, colour: '#000000', shape: 'dot' });

  return drawFigure({
    title,
    note: `The curves were made for ${formatNumber(smallest)} to ${formatNumber(largest)} m², between the dotted lines.`,
    legend,
    plot: {
      x: { type: 'log', label: 'Floor area of the building (m²)', grid: true },
      y: { type: 'log', label: 'Fires a year', grid: true, nice: true },
      marks: [
        Plot.ruleX([smallest, largest], { stroke: '#555555', strokeDasharray: '2 3' }),
        ...lines,
        Plot.dot(points, { x: 'floor_area_m2', y: 'fires_per_year', fill: '#000000', r: 4 }),
      ],
    },
  });
}
