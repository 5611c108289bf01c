import * as Plot from '@observablehq/plot';
import type { BasisName } from '../../building/consequences/bases.ts';
import { individualLimits } from '../../models/criteria/limits.ts';
import { SYSTEMS } from '../../parameters/vocabulary.ts';
import type { Study } from '../../study/study.ts';
import type { TrialDesign } from '../../study/trial-designs.ts';
import { ORGANISATION_LABELS, ORGANISATIONS } from '../../study/vocabulary.ts';
import { VERDICT_COLOURS } from '../colours.ts';
import { drawFigure, PALETTE } from '../svg.ts';
import { logErlAxis } from './axes.ts';
import { basisNote } from './words.ts';

const INITIALS = { sprinklers: 'S', detection: 'D', warning: 'A', smoke_control: 'C' };
export const INITIALS_KEY = 'S: sprinklers. D: detection. A: building-wide alarm. C: smoke control.';

const MARGIN_LEFT = 96;
const LEVEL_DOTS = {
  high: { colour: PALETTE[2], shape: 'triangle', dy: -7 },
  middle: { colour: PALETTE[0], shape: 'dot', dy: 0 },
  low: { colour: PALETTE[3], shape: 'square', dy: 7 },
} as const;

/** "3: S D C". */
export function trialDesignLabel(design: TrialDesign): string {
  const fitted = SYSTEMS.filter((system) => design[system]).map((system) => INITIALS[system]);
  return `${design.trial_design}: ${fitted.join(' ') || 'none'}`;
}

export function designsPlot({ trial_designs, input }: Study, basis: BasisName, width: number): string {
  const limits = individualLimits(input.settings.criteria);
  const values = trial_designs.flatMap(({ [basis]: risk }) => [risk.erl, risk.erl_p05, risk.erl_p95]);
  const { axis, floor } = logErlAxis([...values, limits.upper], width - MARGIN_LEFT);
  const at = (key: 'erl' | 'erl_p05' | 'erl_p95') => (row: TrialDesign) => Math.max(floor, row[basis][key]);
  const lines = [
    { label: 'Upper limit', erl: limits.upper, colour: VERDICT_COLOURS.intolerable, dash: '10 3' },
    { label: 'Lower limit', erl: limits.lower ?? 0, colour: '#55606e', dash: '2 4' },
  ].filter(({ erl }) => erl >= floor);
  const note = [
    INITIALS_KEY,
    `Lines span 5 to 95%. Limits: ${limits.label}.`,
    values.includes(0) && 'A risk of 0 is drawn at the left edge.',
    basisNote(basis),
  ];

  return drawFigure({
    title: `The 16 trial designs: ${basis} basis`,
    note: note.filter(Boolean).join(' '),
    legend: [
      ...ORGANISATIONS.map((level) => ({ label: ORGANISATION_LABELS[level], ...LEVEL_DOTS[level] })),
      ...lines.map((line) => ({ ...line, shape: 'dashed' as const })),
    ],
    plot: {
      width,
      height: 560,
      marginTop: 8,
      marginLeft: MARGIN_LEFT,
      x: axis,
      y: { domain: [...new Set(trial_designs.map(trialDesignLabel))], label: null, tickSize: 0 },
      marks: [
        lines.map(({ erl, colour, dash }) =>
          Plot.ruleX([erl], { stroke: colour, strokeWidth: 1.5, strokeDasharray: dash }),
        ),
        ORGANISATIONS.map((level) => {
          const rows = trial_designs.filter(({ organisation }) => organisation === level);
          const { colour, shape, dy } = LEVEL_DOTS[level];
          return [
            Plot.ruleY(rows, { y: trialDesignLabel, x1: at('erl_p05'), x2: at('erl_p95'), stroke: colour, dy }),
            Plot.dot(rows, {
              y: trialDesignLabel,
              x: at('erl'),
              fill: colour,
              symbol: shape === 'dot' ? 'circle' : shape,
              dy,
            }),
          ];
        }),
      ],
    },
  });
}
