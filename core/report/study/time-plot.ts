import * as Plot from '@observablehq/plot';
import type { Study } from '../../study/study.ts';
import type { CurveName, TimePoint } from '../../study/time.ts';
import { drawFigure, type LegendEntry, PALETTE } from '../svg.ts';
import { erlAxis, INK } from './axes.ts';

const TITLES: Record<CurveName, string> = {
  reliability: 'Reliability of a fire system',
  erl_wear_only: 'ERL over time, with only the wear uncertain',
  erl: 'ERL over time, with every input uncertain',
  design_erl: 'ERL over time on the design basis',
};
/** The bands lie on top of each other, so the narrowest is the darkest. */
const BAND_OPACITY = 0.16;
const [BLUE, ORANGE] = PALETTE;
const NEGLECT = { stroke: PALETTE[3], strokeWidth: 2, strokeDasharray: '8 3', strokeLinecap: 'butt' };

export function timePlot({ time, result, input }: Study, curve: CurveName, width: number): string {
  const points = time.curves[curve];
  const shares = points[0].bands.map(({ share }) => share);
  const values = points.flatMap(({ point, point_under_neglect, bands }) => [
    point,
    point_under_neglect,
    ...bands.flatMap(({ low, high }) => [low, high]),
  ]);
  const legend: LegendEntry[] = [
    { label: 'If managers react', colour: INK },
    { label: 'If nothing is done', colour: NEGLECT.stroke, shape: 'dashed', dash: NEGLECT.strokeDasharray },
    ...shares.map((share, band): LegendEntry => {
      const opacity = 1 - (1 - BAND_OPACITY) ** (shares.length - band);
      return { label: `${100 * share}% of worlds`, colour: BLUE, shape: 'area', opacity };
    }),
  ];
  const marks: Plot.Markish[] = [
    shares.map((_, band) => {
      const end = (side: 'low' | 'high') => (point: TimePoint) => point.bands[band][side];
      return Plot.areaY(points, { x: 'year', y1: end('low'), y2: end('high'), fill: BLUE, fillOpacity: BAND_OPACITY });
    }),
    Plot.line(points, { x: 'year', y: 'point', stroke: INK, strokeWidth: 2 }),
    Plot.line(points, { x: 'year', y: 'point_under_neglect', ...NEGLECT }),
  ];
  const years = [
    { label: 'Maintenance due', year: result.maintenance_year, colour: ORANGE, dash: '6 4' },
    { label: 'This building today', year: time.today?.year, colour: INK, dash: '2 3' },
  ];
  for (const { label, year, colour, dash } of years) {
    if (year === undefined || year > input.years) continue;
    marks.push(Plot.ruleX([year], { stroke: colour, strokeWidth: 2, strokeDasharray: dash }));
    legend.push({ label, colour, shape: 'dashed', dash });
  }
  return drawFigure({
    title: TITLES[curve],
    note: 'With no overhaul. The bands are for managers who react; a building that has had no maintenance is on the dashed curve. The time model is fitted, not validated.',
    legend,
    plot: {
      width,
      height: 280,
      x: { domain: [0, input.years], label: 'Years since an overhaul' },
      y:
        curve === 'reliability'
          ? { grid: true, nice: true, label: 'Reliability' }
          : erlAxis(values, curve !== 'erl_wear_only'),
      marks,
    },
  });
}
