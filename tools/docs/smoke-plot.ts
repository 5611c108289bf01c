import { join } from 'node:path';
import * as Plot from '@observablehq/plot';
import { writeOutput } from '../../cli/files/disk.ts';
import { print } from '../../cli/terminal/print.ts';
import { drawFigure, PALETTE } from '../../core/report/svg.ts';
import { agreesWithCfast, pairWithCfast, recordedCases } from '../validate/smoke/reference.ts';

// Redraws the manual's plot of our times against CFAST's: npm run plot:smoke

const PLOT_FILE = 'docs/images/smoke-against-cfast.svg';
const AXIS = {
  type: 'log',
  domain: [5, 1400],
  ticks: [10, 30, 100, 300, 1200],
  tickFormat: (time: number): string => time.toLocaleString('en'),
  grid: true,
} as const;
const BAND_COLOUR = '#d9dee5';

const KINDS = [
  { label: 'Detectors', pattern: /^[^.]*$/ },
  { label: 'Interface and visibility', pattern: /\.(interface|visibility)/ },
  { label: 'Layer temperatures', pattern: /\.(upper|lower)/ },
  { label: 'Doses', pattern: /\.fed/ },
].map((kind, index) => ({ ...kind, colour: PALETTE[index] }));

const cases = recordedCases();
const pairs = cases.flatMap(pairWithCfast).filter(({ isReached }) => isReached);
const band = Array.from({ length: 60 }, (_, index) => {
  const time = 5 * Math.exp((index / 59) * Math.log(1400 / 5));
  const allowed = Math.max(15, 0.15 * time);
  return { time, low: Math.max(5, time - allowed), high: Math.min(1400, time + allowed) };
});

const figure = drawFigure({
  title: `Tenability and detector times in ${cases.length} cases, against CFAST's`,
  note:
    `${pairs.filter(agreesWithCfast).length} of ${pairs.length} times lie in the band. Above the line, firerisk is later, which is the unsafe side. ` +
    '"Never" is drawn at 1,200 s; times that neither model reaches, and those flagged as sensitive, are left out.',
  legend: [
    ...KINDS.map(({ label, colour }) => ({ label, colour, shape: 'dot' as const })),
    { label: 'Within 15% or 15 s', colour: BAND_COLOUR, shape: 'area' },
  ],
  plot: {
    width: 620,
    height: 560,
    x: { ...AXIS, label: 'CFAST 7.7.7 (s)' },
    y: { ...AXIS, label: 'firerisk (s)' },
    marks: [
      Plot.areaY(band, { x: 'time', y1: 'low', y2: 'high', fill: BAND_COLOUR, fillOpacity: 0.7 }),
      Plot.line(band, { x: 'time', y: 'time', stroke: '#555', strokeWidth: 1 }),
      ...KINDS.map(({ pattern, colour }) =>
        Plot.dot(
          pairs.filter(({ name }) => pattern.test(name)),
          { x: 'other', y: 'ours', fill: colour, fillOpacity: 0.7, r: 3 },
        ),
      ),
    ],
  },
});
writeOutput(join(import.meta.dirname, '../..', PLOT_FILE), figure);
print(`Wrote ${PLOT_FILE}`);
