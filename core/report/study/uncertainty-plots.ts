import * as Plot from '@observablehq/plot';
import type { BasisName } from '../../building/consequences/bases.ts';
import { whole } from '../../common/wording.ts';
import type { InputSensitivity } from '../../study/sensitivity.ts';
import type { Study } from '../../study/study.ts';
import { ORGANISATION_LABELS, ORGANISATIONS } from '../../study/vocabulary.ts';
import { logTicks } from '../log-axis.ts';
import { drawFigure, PALETTE } from '../svg.ts';
import { erlAxis, INK, isNarrow, logErlAxis } from './axes.ts';
import { basisNote, inputLabel } from './words.ts';

const MOST_BARS = 10;
const BAR_HEIGHT = 28;
const [BLUE, ORANGE, GREEN] = PALETTE;
const LEVEL_LINES = {
  high: { colour: GREEN, dash: '7 3' },
  middle: { colour: BLUE, dash: '10 3 2 3' },
  low: { colour: ORANGE, dash: '2 3' },
};

export function cumulativePlot({ uncertainty }: Study, basis: BasisName, width: number): string {
  // The least and greatest worlds would stretch the axis, and change with every seed.
  const rows = uncertainty[basis].cumulative.slice(1, -1);
  const { axis, floor } = logErlAxis(
    rows.flatMap(({ percent: _, ...erls }) => Object.values(erls)),
    width - 64,
  );
  const line = (key: keyof (typeof rows)[number], style: Plot.LineOptions): Plot.Markish =>
    Plot.line(rows, { x: (row) => Math.max(floor, row[key]), y: 'percent', ...style });
  return drawFigure({
    title: `Cumulative distribution of the ERL: ${basis} basis`,
    note: basisNote(basis),
    legend: [
      { label: 'As given', colour: INK },
      ...ORGANISATIONS.map((level) => ({
        label: ORGANISATION_LABELS[level],
        shape: 'dashed' as const,
        ...LEVEL_LINES[level],
      })),
    ],
    plot: {
      width,
      height: 300,
      x: axis,
      y: { domain: [0, 100], grid: true, label: 'Worlds at or below (%)' },
      marks: [
        line('erl', { stroke: INK, strokeWidth: 3 }),
        ORGANISATIONS.map((level) =>
          line(`erl_${level}`, {
            stroke: LEVEL_LINES[level].colour,
            strokeDasharray: LEVEL_LINES[level].dash,
            strokeWidth: 2,
            strokeLinecap: 'butt',
          }),
        ),
      ],
    },
  });
}

/** A row for each input, named at the left. */
function inputRows(rows: InputSensitivity[], width: number): { frame: Plot.PlotOptions; names: Plot.Markish } {
  const narrow = isNarrow(width);
  return {
    frame: {
      width,
      height: 60 + BAR_HEIGHT * rows.length,
      marginTop: 8,
      marginLeft: narrow ? 140 : 210,
      y: { type: 'band', domain: rows.map(({ input }) => input), padding: 0.25 },
    },
    names: Plot.axisY({ tickFormat: inputLabel, tickSize: 0, label: null, lineWidth: narrow ? 9.5 : 16 }),
  };
}

export function tornadoPlot({ uncertainty }: Study, basis: BasisName, width: number): string {
  const { erl, sensitivity } = uncertainty[basis];
  const rows = sensitivity.slice(0, MOST_BARS);
  const { frame, names } = inputRows(rows, width);
  const ends = rows.flatMap((row) => [row.erl_at_input_p05, row.erl_at_input_p95]);
  return drawFigure({
    title: `What moves the ERL most: ${basis} basis`,
    note: 'Each input moves alone. The line is the point value.',
    legend: [
      { label: 'Input at its 5% point', colour: BLUE, shape: 'area', opacity: 1 },
      { label: 'At its 95% point', colour: PALETTE[4], shape: 'area', opacity: 1 },
    ],
    plot: {
      ...frame,
      x: erlAxis([erl, ...ends], false),
      marks: [
        names,
        Plot.barX(rows, { y: 'input', x1: erl, x2: 'erl_at_input_p05', fill: BLUE }),
        Plot.barX(rows, { y: 'input', x1: erl, x2: 'erl_at_input_p95', fill: PALETTE[4] }),
        Plot.ruleX([erl], { stroke: INK }),
      ],
    },
  });
}

export function sobolPlot({ uncertainty }: Study, width: number): string {
  const rows = uncertainty.expected.sensitivity
    .toSorted((first, second) => second.sobol_total - first.sobol_total)
    .slice(0, MOST_BARS);
  const { frame, names } = inputRows(rows, width);
  const firstOrder = (errors: number) => (row: InputSensitivity) =>
    Math.max(0, row.sobol_first_order + errors * row.sobol_first_order_error);
  return drawFigure({
    title: 'Sobol indices: expected basis',
    note: 'These are estimates. A line spans two standard errors either side of the first-order index.',
    legend: [
      { label: 'Total: alone and with others', colour: PALETTE[5], shape: 'area', opacity: 1 },
      { label: 'First order: alone', colour: INK, shape: 'dot' },
    ],
    plot: {
      ...frame,
      x: { grid: true, nice: true, zero: true, ticks: 5, label: 'Share of the variance' },
      marks: [
        names,
        Plot.barX(rows, { y: 'input', x: 'sobol_total', fill: PALETTE[5] }),
        Plot.ruleY(rows, { y: 'input', x1: firstOrder(-2), x2: firstOrder(2), stroke: INK }),
        Plot.dot(rows, { y: 'input', x: firstOrder(0), fill: INK }),
      ],
    },
  });
}

export function convergencePlot({ uncertainty }: Study, width: number): string {
  const rows = uncertainty.expected.convergence;
  const domain = [rows[0].samples, rows[rows.length - 1].samples];
  const meanPlus = (errors: number) => (row: (typeof rows)[number]) =>
    Math.max(0, row.mean + errors * row.standard_error);
  return drawFigure({
    title: 'Convergence of the ERL: expected basis',
    legend: [
      { label: 'Mean', colour: BLUE },
      { label: 'Two standard errors', colour: BLUE, shape: 'area', opacity: 0.2 },
      { label: '5% and 95% points', colour: INK, shape: 'dashed', dash: '6 4' },
    ],
    plot: {
      width,
      height: 280,
      x: {
        type: 'log',
        domain,
        ticks: logTicks(domain, isNarrow(width) ? 4 : 10),
        tickFormat: whole,
        label: 'Samples',
      },
      y: erlAxis(rows.flatMap((row) => [row.p95, meanPlus(2)(row)])),
      marks: [
        Plot.areaY(rows, { x: 'samples', y1: meanPlus(-2), y2: meanPlus(2), fill: BLUE, fillOpacity: 0.2 }),
        ['p05', 'p95'].map((y) => Plot.line(rows, { x: 'samples', y, stroke: INK, strokeDasharray: '6 4' })),
        Plot.line(rows, { x: 'samples', y: 'mean', stroke: BLUE, strokeWidth: 2.25 }),
      ],
    },
  });
}
