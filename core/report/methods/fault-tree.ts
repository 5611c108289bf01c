import * as Plot from '@observablehq/plot';
import { InputError } from '../../common/errors.ts';
import { formatNumber } from '../../common/numbers.ts';
import type { TopResult } from '../../methods/fault-tree/analyse.ts';
import { drawFigure, PALETTE } from '../svg.ts';

/** Curves that end further apart than this factor need a logarithmic axis to be seen together. */
const WIDE_SPREAD = 50;

/** Probability against time, as SVG, for results worked out with `overTime`. */
export function plotOverTime(tops: TopResult[]): string {
  const curves = tops.map(({ top, initiating_event: from, over_time: points }, index) => {
    if (!points) throw new InputError(`${top} was not worked out over time`);
    return {
      points,
      label: from === undefined ? top : `${top}, from ${from}`,
      colour: PALETTE[index % PALETTE.length],
      shape: index < PALETTE.length ? ('line' as const) : ('dashed' as const),
      peak: Math.max(...points.map(({ probability }) => probability)),
    };
  });
  if (curves.length > 2 * PALETTE.length) {
    throw new InputError(`a plot holds at most ${2 * PALETTE.length} curves, not ${curves.length}; choose one top`);
  }
  const peaks = curves.map(({ peak }) => peak).filter((peak) => peak > 0);
  const [lowest, highest] = peaks.length > 0 ? [Math.min(...peaks), Math.max(...peaks)] : [1, 1];
  const logarithmic = highest > WIDE_SPREAD * lowest;
  const floor = logarithmic ? 10 ** Math.floor(Math.log10(lowest) - 1) : 0;
  const tickFormat = (value: number): string =>
    value === 0 || (highest >= 0.01 && !logarithmic)
      ? formatNumber(value)
      : Number(value.toPrecision(3)).toExponential();
  return drawFigure({
    title: tops.length === 1 ? `${tops[0].label ?? tops[0].top}: probability over time` : 'Probability over time',
    legend: tops.length === 1 ? [] : curves.map(({ label, colour, shape }) => ({ label, colour, shape })),
    plot: {
      x: { label: 'Time (h)' },
      y: {
        label: 'Probability',
        type: logarithmic ? 'log' : 'linear',
        domain: [floor, highest],
        nice: true,
        grid: true,
        ticks: logarithmic ? Math.min(8, Math.ceil(Math.log10(highest / floor))) : 6,
        tickFormat,
      },
      marks: curves.map(({ points, colour, shape }) =>
        Plot.line(points, {
          x: 'time_h',
          y: ({ probability }: { probability: number }) => (probability < floor ? Number.NaN : probability),
          stroke: colour,
          strokeWidth: 2,
          strokeDasharray: shape === 'dashed' ? '6 4' : undefined,
        }),
      ),
    },
  });
}
