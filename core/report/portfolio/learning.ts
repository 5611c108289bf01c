import { percent, roughly, upperFirst, whole } from '../../common/wording.ts';
import type { BackTest, Estimate, Learning } from '../../portfolio/learning/summary.ts';
import { levelSentence, matchingSentence, outcomeSentence } from '../../portfolio/learning/wording.ts';
import {
  aside,
  callout,
  disclosure,
  facts,
  figure,
  lead,
  responsiveFigure,
  sideBySide,
  table,
  userText,
} from '../components.ts';
import { type Content, html } from '../html.ts';
import type { Section } from '../page.ts';
import { fifthsPlot, gainsPlot, MODELS } from './learning-plots.ts';
import { asHeading } from './names.ts';

const NARROW_WIDTH = 320;
const WHOLE_ATTRIBUTES = ['dwellings', 'storeys', 'year_built'];
const SCALES: Record<string, string> = {
  building: 'Buildings that look alike',
  use: 'Uses',
  neighbourhood: 'Neighbourhoods',
  district: 'Districts',
};

function withInterval({ value, low, high }: Estimate, show: (value: number) => string): string {
  return low === high ? show(value) : `${show(value)} (${show(low)} to ${show(high)})`;
}

const twoPlaces = (value: number): string => value.toFixed(2).replace('-0.00', '0.00');

function backTestPart(test: BackTest): Content {
  const scores = table(
    'How well each predicted the later fires',
    [
      { heading: 'Model', cell: ({ label }) => label },
      {
        heading: 'Fires in its first fifth of homes',
        numeric: true,
        cell: ({ name }) => percent(test[name].fifths[0].observed.value, test.later_fires),
      },
      { heading: 'Gini', numeric: true, cell: ({ name }) => withInterval(test[name].gini, twoPlaces) },
      { heading: 'Deviance', numeric: true, cell: ({ name }) => whole(test[name].deviance) },
    ],
    [...MODELS],
  );
  return html`<p>For this test the model saw only the ${whole(test.earlier_fires)} fires before ${test.split}. The higher a
      curve, the sooner that order of visits would have reached the ${whole(test.later_fires)} that came later.</p>
    ${sideBySide(
      responsiveFigure((width) => gainsPlot(test, width)),
      figure(fifthsPlot(test, NARROW_WIDTH)),
    )}
    ${scores}
    ${aside(`A Gini of 0 is no better than counting homes, and a lower deviance is better. The deviance that learning saved is
      ${withInterval(test.deviance_gain, whole)}. Brackets hold 95% intervals. This tests where fires start, not who dies.`)}`;
}

function lessons({ effects, spreads }: Learning): Content {
  const shown = (attribute: string, value: number): string =>
    WHOLE_ATTRIBUTES.includes(attribute) ? String(Math.round(value)) : roughly(value);
  const attributes = table(
    'Fires by kind of building, beyond what the published model gives',
    [
      { heading: 'Attribute', cell: ({ attribute }) => asHeading(attribute) },
      {
        heading: 'Comparing',
        cell: ({ attribute, from, to }) => `${shown(attribute, to)} with ${shown(attribute, from)}`,
      },
      { heading: 'Times the fires', numeric: true, cell: ({ ratio }) => withInterval(ratio, roughly) },
    ],
    effects,
  );
  const variation = table(
    'How much the rate differs beyond that',
    [
      { heading: 'Between', cell: ({ scale }) => SCALES[scale] ?? `Squares of ${scale}` },
      { heading: 'Typically by', numeric: true, cell: ({ spread }) => percent(spread) },
    ],
    spreads,
  );
  return disclosure('What was learned', [
    effects.length > 0 && attributes,
    variation,
    aside('Where the log says little, these are mostly the prior assumptions.'),
  ]);
}

function fates({ fates, mapping }: Learning): Content {
  return disclosure('What became of each incident', [
    table(
      'Incidents by their fate',
      [
        { heading: 'Status', cell: ({ status }) => upperFirst(status) },
        { heading: 'Cause', cell: ({ cause }) => cause },
        { heading: 'Incidents', numeric: true, cell: ({ incidents }) => whole(incidents) },
      ],
      fates,
    ),
    facts(Object.entries(mapping).map(([field, column]) => [asHeading(field), userText(column)])),
    aside(
      html`<code>incidents.csv</code> lists every one. A log of a whole city's fires matches few, and that is no fault.`,
    ),
  ]);
}

export function learningSection(learning: Learning | undefined): Section | undefined {
  if (!learning) return undefined;
  const body = [
    lead(outcomeSentence(learning)),
    html`<p>${matchingSentence(learning)} ${levelSentence(learning)}</p>`,
    learning.warnings.map(callout),
    learning.back_test && backTestPart(learning.back_test),
    learning.applied && lessons(learning),
    fates(learning),
  ];
  return { id: 'learning', title: 'What your own fires teach', label: 'Your fires', body };
}
