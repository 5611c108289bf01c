import type { Study } from '../../study/study.ts';
import { responsiveFigure } from '../components.ts';
import type { Html } from '../html.ts';
import { designsPlot } from './designs-plot.ts';
import { fnBandPlot, fnByRoutePlot, stairLandingsPlot } from './route-plots.ts';
import { timePlot } from './time-plot.ts';
import { convergencePlot, cumulativePlot, sobolPlot, tornadoPlot } from './uncertainty-plots.ts';

const FILE_WIDTH = 720;

const PLOTS = {
  fn: fnBandPlot,
  'fn-by-route': fnByRoutePlot,
  'stair-landings': stairLandingsPlot,
  reliability: (study, width) => timePlot(study, 'reliability', width),
  'erl-over-time': (study, width) => timePlot(study, 'erl', width),
  'erl-over-time-wear-only': (study, width) => timePlot(study, 'erl_wear_only', width),
  cumulative: (study, width) => cumulativePlot(study, 'expected', width),
  'cumulative-design': (study, width) => cumulativePlot(study, 'design', width),
  tornado: (study, width) => tornadoPlot(study, 'expected', width),
  'tornado-design': (study, width) => tornadoPlot(study, 'design', width),
  sobol: sobolPlot,
  convergence: convergencePlot,
  'trial-designs': (study, width) => designsPlot(study, 'expected', width),
  'trial-designs-design': (study, width) => designsPlot(study, 'design', width),
} satisfies Record<string, (study: Study, width: number) => string>;

/** Places one of the study's plots in the page. */
export type ShowPlot = (name: keyof typeof PLOTS) => Html;

/** Each plot is drawn once at full width, for its own file and for the page. */
export function studyPlots(study: Study): { files: Record<string, string>; show: ShowPlot } {
  const pathOf = (name: string): string => `plots/${name}.svg`;
  const files = Object.fromEntries(
    Object.entries(PLOTS).map(([name, draw]) => [pathOf(name), draw(study, FILE_WIDTH)]),
  );
  return {
    files,
    show: (name) =>
      responsiveFigure((width) => (width === FILE_WIDTH ? files[pathOf(name)] : PLOTS[name](study, width))),
  };
}
