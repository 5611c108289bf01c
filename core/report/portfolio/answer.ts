import { counted, howOften, oneIn, roughly, whole, yearly } from '../../common/wording.ts';
import { individualLimits, societalLimits } from '../../models/criteria/limits.ts';
import { VERDICTS, type Verdict } from '../../parameters/vocabulary.ts';
import { outcomeSentence } from '../../portfolio/learning/wording.ts';
import type { ReportData, Summary } from '../../portfolio/summary.ts';
import type { Settings } from '../../settings/settings.ts';
import { aside, bar, callout, keyFigures, lead, table, userText, verdictBadge } from '../components.ts';
import { type Content, type Html, html } from '../html.ts';
import type { Section } from '../page.ts';
import { actionTable, surveySentence, urgentSentences, worksSentences } from './actions.ts';
import { routeShares } from './building-words.ts';
import { totalChange } from './changes.ts';
import { guessedOrderSentence } from './order.ts';

const range = (low: number, high: number): string => `${roughly(low)} to ${roughly(high)}`;

function totalsSentence(summary: Summary): Html {
  const fires = range(summary.fires_per_year_p05, summary.fires_per_year_p95);
  const deaths = range(summary.deaths_per_year_p05, summary.deaths_per_year_p95);
  const homes = summary.assessed === 1 ? 'this building' : 'these buildings';
  return html`Among the ${roughly(summary.occupants)} or so people who live in ${homes}, expect about
    <strong>${yearly(summary.fires_per_year, 'fire')}</strong> (likely range ${fires}) and
    <strong>${yearly(summary.deaths_per_year, 'death')}</strong> (${deaths}).
    ${summary.deaths_per_year < 0.5 && `On average, that is a death ${howOften(summary.deaths_per_year)}.`}
    ${routeShares(summary.routes, summary.deaths_per_year)}`;
}

function headlineFigures(summary: Summary): Html {
  const { f_p05 = 0, f_p95 = 0 } = summary.fn.find(({ n }) => n === 10) ?? {};
  return keyFigures([
    {
      label: 'Fires a year',
      value: roughly(summary.fires_per_year),
      detail: `likely ${range(summary.fires_per_year_p05, summary.fires_per_year_p95)}`,
    },
    {
      label: 'Deaths a year',
      value: roughly(summary.deaths_per_year),
      detail: `likely ${range(summary.deaths_per_year_p05, summary.deaths_per_year_p95)}`,
    },
    { label: 'Risk to a resident', value: oneIn(summary.erl), detail: 'a year of dying in a fire, on average' },
    {
      label: 'Years between disasters',
      value: summary.ten_or_more_per_year > 0 ? roughly(1 / summary.ten_or_more_per_year) : '–',
      detail: `fires that kill 10 or more, across all the buildings${f_p05 > 0 ? `; likely ${range(1 / f_p95, 1 / f_p05)}` : ''}`,
    },
  ]);
}

function verdictTable(summary: Summary, criteria: Settings['criteria']): Content {
  const { label, upper, lower } = individualLimits(criteria);
  const meanings: Record<Verdict, string> = {
    intolerable: `Must be reduced. A resident’s risk is over ${oneIn(upper)} a year, or large fires are too frequent in the building.`,
    alarp: 'Between the limits. Make the risk as low as reasonably practicable (ALARP).',
    broadly_acceptable:
      lower === undefined
        ? 'The chosen criterion sets no level for this.'
        : `Keep it so. A resident’s risk is under ${oneIn(lower)} a year, and large fires are rare enough.`,
  };
  const { verdicts, verdicts_p95, assessed } = summary;
  return [
    table<Verdict>(
      'Buildings by verdict',
      [
        { heading: 'Verdict', cell: (verdict) => html`${verdictBadge(verdict)}<small>${meanings[verdict]}</small>` },
        { heading: 'Buildings', cell: (verdict) => bar(verdicts[verdict] / assessed, whole(verdicts[verdict])) },
        { heading: 'If pessimistic', numeric: true, cell: (verdict) => whole(verdicts_p95[verdict]) },
      ],
      VERDICTS.toReversed(),
    ),
    aside(html`A likely range runs from the 5% to the 95% bound of the model’s uncertainty about the long-run average;
      single years vary more. “Pessimistic” is the 95% bound.
      The limits are ${userText(label)} for a resident and ${userText(societalLimits(criteria).label)} for a building as a whole.`),
  ];
}

export function answerSection(data: ReportData, settings: Settings): Section {
  const { summary, ranked } = data;
  const body = [
    lead(
      urgentSentences(data),
      totalsSentence(summary),
      summary.changes &&
        html`<a href="#changes">Since the last assessment</a>, ${totalChange(summary, summary.changes)}.`,
    ),
    actionTable(summary),
    headlineFigures(summary),
    callout(html`<strong>This is a screening estimate.</strong> It is worked out from the register, and shows where to look
      first. It is no inspection, and <a href="#limits">it leaves some dangers out</a>.
      ${guessedOrderSentence(summary)}
      ${
        summary.rejected > 0 &&
        html`<a href="#data">${counted(summary.rejected, 'row')} could not be assessed</a>, and that risk is in none of these totals.`
      }
      ${ranked.some(({ buildings }) => buildings > 1) && 'An estate given in one row is counted as one building.'}`),
    [
      surveySentence(summary),
      worksSentences(summary),
      summary.learning && html`<a href="#learning">Your incident log</a>: ${outcomeSentence(summary.learning)}`,
    ].map((sentences) => sentences && html`<p>${sentences}</p>`),
    verdictTable(summary, settings.criteria),
  ];
  return { id: 'answer', title: 'The answer in brief', label: 'Answer', body };
}
