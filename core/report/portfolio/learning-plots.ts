import * as Plot from '@observablehq/plot';
import type { BackTest } from '../../portfolio/learning/summary.ts';
import { drawFigure, PALETTE } from '../svg.ts';

const [BLUE, ORANGE] = PALETTE;
const HEIGHT = 280;
const FIFTHS = ['Highest', '2nd', '3rd', '4th', 'Lowest'];

export const MODELS = [
  { name: 'learned', label: 'With learning', colour: BLUE },
  { name: 'unlearned', label: 'Published model', colour: ORANGE, dash: '6 4' },
  { name: 'dwellings', label: 'Counting homes', colour: '#777777', dash: '2 3' },
] as const;

export function gainsPlot(test: BackTest, width?: number): string {
  const lines = MODELS.map((model) => ({ ...model, dash: 'dash' in model ? model.dash : undefined }));
  const share = { domain: [0, 100], ticks: 5, grid: true };
  return drawFigure({
    title: 'Later fires found, taking the likeliest homes first',
    legend: lines.map(({ label, colour, dash }) => ({ label, colour, dash, shape: dash ? 'dashed' : 'line' })),
    plot: {
      width,
      height: HEIGHT,
      x: { ...share, label: 'Homes taken (%)' },
      y: { ...share, label: 'Later fires (%)' },
      marks: lines.map(({ name, colour, dash }) =>
        Plot.line(
          test[name].curve.map((found, step, { length }) => [(100 * step) / (length - 1), 100 * found]),
          { stroke: colour, strokeWidth: 2.5, strokeDasharray: dash },
        ),
      ),
    },
  });
}

export function fifthsPlot({ learned }: BackTest, width?: number): string {
  const fifths = learned.fifths.map(({ predicted, observed }, at) => ({ fifth: FIFTHS[at], predicted, ...observed }));
  return drawFigure({
    title: 'Later fires, predicted with learning and observed',
    legend: [
      { label: 'Predicted', colour: BLUE, shape: 'area' },
      { label: 'Observed, with its 95% interval', colour: '#000000', shape: 'dot' },
    ],
    plot: {
      width,
      height: HEIGHT,
      x: { domain: FIFTHS, label: 'Fifths of the homes, by predicted rate' },
      y: { grid: true, nice: true, label: 'Fires' },
      marks: [
        Plot.barY(fifths, { x: 'fifth', y: 'predicted', fill: BLUE, fillOpacity: 0.3 }),
        Plot.ruleX(fifths, { x: 'fifth', y1: 'low', y2: 'high', stroke: '#000000', strokeWidth: 1.5 }),
        Plot.dot(fifths, { x: 'fifth', y: 'value', fill: '#000000', r: 4.5 }),
      ],
    },
  });
}
