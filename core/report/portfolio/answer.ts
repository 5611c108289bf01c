import { counted, howOften, lowerFirst, money, oneIn, percent, roughly, whole, yearly } from '../../common/wording.ts';
import { individualLimits, societalLimits } from '../../models/criteria/limits.ts';
import { MEASURE_LABELS, VERDICTS, type Verdict } from '../../parameters/vocabulary.ts';
import type { ReportData, Summary } from '../../portfolio/summary.ts';
import type { Settings } from '../../settings/settings.ts';
import { aside, bar, callout, keyFigures, lead, table, userText, verdictBadge } from '../components.ts';
import { type Content, type Html, html } from '../html.ts';
import type { Section } from '../page.ts';
import { totalChange } from './changes.ts';
import { buildingName } from './names.ts';

const range = (low: number, high: number): string => `${roughly(low)} to ${roughly(high)}`;

function totalsSentence(summary: Summary): Html {
  const fires = range(summary.fires_per_year_p05, summary.fires_per_year_p95);
  const deaths = range(summary.deaths_per_year_p05, summary.deaths_per_year_p95);
  const homes = summary.assessed === 1 ? 'this building' : 'these buildings';
  return html`Among the ${roughly(summary.occupants)} or so people who live in ${homes}, expect about
    <strong>${yearly(summary.fires_per_year, 'fire')}</strong> (likely range ${fires}) and
    <strong>${yearly(summary.deaths_per_year, 'death')}</strong> (${deaths}).
    ${summary.deaths_per_year < 0.5 && `On average, that is a death ${howOften(summary.deaths_per_year)}.`}`;
}

function verdictSentence({ verdicts, verdicts_p95 }: Summary): Html {
  const { intolerable, alarp } = verdicts;
  const finding = intolerable === 0 ? 'No building has' : counted(intolerable, 'building has', 'buildings have');
  const between = counted(alarp, intolerable > 0 ? 'other' : 'building');
  const atWorst = verdicts_p95.intolerable;
  return html`<strong>${finding} an intolerable risk</strong>${
    atWorst > intolerable && ` (${whole(atWorst)} would at the pessimistic end of the range)`
  }.
    ${alarp > 0 && `In ${between}, the risk should be reduced where that is practicable.`}`;
}

function whereToStart({ summary: { assessed, verdicts }, ranked }: ReportData): Html {
  const anyIntolerable = verdicts.intolerable > 0;
  const [first] = ranked;
  if (assessed === 1 || verdicts.intolerable === 1) return html`check ${buildingName(first)} on site.`;
  const which = anyIntolerable ? 'intolerable' : 'highest-risk';
  return html`check the ${which} buildings on site, starting with ${buildingName(first)}.`;
}

function measureSentences({ programme, measures, deaths_per_year }: Summary): Content {
  const [best] = measures;
  if (!best) return undefined;
  const action = ({ measure }: typeof best): string => lowerFirst(MEASURE_LABELS[measure]);
  const price = ({ cost, deaths_averted_per_year }: typeof best): number =>
    (cost ?? Infinity) / deaths_averted_per_year;
  const bestValue = measures.reduce((cheapest, measure) => (price(measure) < price(cheapest) ? measure : cheapest));
  return html`The measure that saves most lives is to ${action(best)}: in the ${counted(best.buildings, 'building')} where it
    helps, it would avert ${percent(best.deaths_averted_per_year, deaths_per_year)} of all the deaths.
    ${bestValue !== best && `The best value for money is to ${action(bestValue)}.`}
    ${
      programme &&
      html`The budget of ${money(programme.budget, programme.currency)}, <a href="#measures">spent where it does most</a>,
      would avert ${percent(programme.deaths_averted_per_year, deaths_per_year)} of the deaths.`
    }`;
}

function headlineFigures(summary: Summary): Html {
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
      label: 'Intolerable buildings',
      value: whole(summary.verdicts.intolerable),
      detail: `${percent(summary.verdicts.intolerable, summary.assessed)} of those assessed`,
    },
  ]);
}

function verdictTable(summary: Summary, criteria: Settings['criteria']): Content {
  const { label, upper, lower } = individualLimits(criteria);
  const meanings: Record<Verdict, string> = {
    intolerable: `Must be reduced. A resident’s risk is over ${oneIn(upper)} a year, or fatal fires are too frequent in the building as a whole.`,
    alarp: 'Between the limits. Make the risk as low as reasonably practicable (ALARP).',
    broadly_acceptable:
      lower === undefined
        ? 'The chosen criterion sets no level for this.'
        : `Keep it so. A resident’s risk is under ${oneIn(lower)} a year, and fatal fires are rare enough.`,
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
      totalsSentence(summary),
      verdictSentence(summary),
      html`<strong>What to do first:</strong> ${whereToStart(data)} ${measureSentences(summary)}`,
      summary.changes &&
        html`<a href="#changes">Since the last assessment</a>, ${totalChange(summary, summary.changes)}.`,
    ),
    headlineFigures(summary),
    callout(html`<strong>This is a screening estimate.</strong> It is worked out from the register, and shows where to look
      first. It is no inspection, and <a href="#limits">it leaves some dangers out</a>.
      ${
        summary.rejected > 0 &&
        html`<a href="#data">${counted(summary.rejected, 'row')} could not be assessed</a>, and that risk is in none of these totals.`
      }
      ${ranked.some(({ buildings }) => buildings > 1) && 'An estate given in one row is counted as one building.'}`),
    verdictTable(summary, settings.criteria),
  ];
  return { id: 'answer', title: 'The answer in brief', label: 'Answer', body };
}
