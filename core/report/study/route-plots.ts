import * as Plot from '@observablehq/plot';
import { whole } from '../../common/wording.ts';
import { societalLimits } from '../../models/criteria/limits.ts';
import { ROUTE_LABELS, ROUTES } from '../../parameters/vocabulary.ts';
import type { StairLanding } from '../../study/stair-landings.ts';
import type { Study } from '../../study/study.ts';
import { BASES, LARGE_FIRE_LABELS } from '../../study/vocabulary.ts';
import { fnPlot, fnPoints } from '../fn-plot.ts';
import { drawFigure, PALETTE } from '../svg.ts';
import { BASIS_LABELS, basisNote } from './words.ts';

const STAIR_LINES = [
  { fire: 'doors_open', colour: PALETTE[0], shape: 'dot' },
  { fire: 'fire_at_exit', colour: PALETTE[1], shape: 'square' },
] as const;

function estateNote({ result }: Study): string | undefined {
  return result.buildings > 1 ? 'For one building of the estate.' : undefined;
}

export function fnBandPlot(study: Study, width: number): string {
  const notes = [
    estateNote(study),
    study.large_fires.length > 0 &&
      'The expected band widens where the stair and the wall take over: they are far less certain.',
    basisNote('design'),
  ];
  return fnPlot({
    title: 'F-N curves, with their 5 to 95% bands',
    curves: BASES.map((basis) => ({ label: BASIS_LABELS[basis], points: study.uncertainty[basis].fn })),
    limits: societalLimits(study.input.settings.criteria),
    note: notes.filter(Boolean).join(' '),
    width,
  });
}

export function fnByRoutePlot(study: Study, width: number): string {
  return fnPlot({
    title: 'F-N curves by route: expected basis',
    curves: ROUTES.map((route) => ({
      label: ROUTE_LABELS[route],
      points: fnPoints(study.result.routes[route].fn),
    })),
    note: ['The four add up to the building’s curve.', estateNote(study)].filter(Boolean).join(' '),
    width,
  });
}

export function stairLandingsPlot({ stair_landings }: Study, width: number): string {
  const lines = STAIR_LINES.filter(({ fire }) => stair_landings.some((landing) => landing.fire === fire));
  const minutes = ({ lost_s }: StairLanding): number | null => lost_s && lost_s / 60;
  const top = Math.max(1, ...stair_landings.map(({ floor }) => floor));
  const note = [
    'A landing is lost when smoke cuts the view to 10 m, in a fire that fills its room. The flat that burns is half way up.',
    'The model has one smoke layer, which fills the stair from the top, so it takes the upper landings together.',
    stair_landings.length === 0 && 'No fire here fills a stair with people above it.',
    stair_landings.some(({ lost_s }) => lost_s === null) && 'A landing with no mark stays clear for the whole run.',
  ];
  return drawFigure({
    title: 'When smoke takes each landing of the stair',
    note: note.filter(Boolean).join(' '),
    legend: lines.map(({ fire, ...style }) => ({ label: LARGE_FIRE_LABELS[fire], ...style })),
    plot: {
      width,
      height: 300,
      x: { zero: true, nice: true, grid: true, label: 'Minutes from ignition' },
      y: {
        domain: [0, top],
        ticks: Math.min(top, 8),
        tickFormat: whole,
        inset: 6,
        grid: true,
        label: 'Floors above the ground',
      },
      marks: lines.map(({ fire, colour, shape }) => {
        const landings = stair_landings.filter((landing) => landing.fire === fire);
        const place = { x: minutes, y: 'floor' };
        return [
          Plot.line(landings, { ...place, stroke: colour }),
          Plot.dot(landings, { ...place, fill: colour, r: 2.5, symbol: shape === 'dot' ? 'circle' : shape }),
        ];
      }),
    },
  });
}
