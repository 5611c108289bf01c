// What to do, across the portfolio.
import { counted, listed, lowerFirst, money, percent, whole, yearly } from '../../common/wording.ts';
import { ACTIONS, type Action } from '../../parameters/vocabulary.ts';
import type { ReportData, Summary } from '../../portfolio/summary.ts';
import { actionBadge, type Column, table } from '../components.ts';
import { type Content, type Html, html } from '../html.ts';
import { buildingLink, buildingName, inWords, stepLabel } from './names.ts';

const MOST_STEPS = 3;
const MOST_NAMED = 10;
const MOST_QUESTIONS = 4;

export const ACTION_MEANINGS: Record<Action, string> = {
  act_now: 'The risk is intolerable, on what is known.',
  survey: 'A missing or doubtful fact could decide whether the risk is intolerable.',
  improve: 'The risk is tolerable, but a known weakness is worth mending.',
  routine: 'No known weakness calls for works. That does not show that it is safe.',
};

export function commonestSteps({ first_steps }: Summary, action: Action): Summary['first_steps'] {
  return first_steps.filter((step) => step.action === action).slice(0, MOST_STEPS);
}

export function actionTable(summary: Summary): Html {
  const stepsOf = (action: Action): Content => {
    const steps = commonestSteps(summary, action);
    return steps.length === 0
      ? '–'
      : steps.map(({ first_step, buildings }) => html`<div>${stepLabel(first_step)} (${whole(buildings)})</div>`);
  };
  const columns: Column<Action>[] = [
    {
      heading: 'Action',
      cell: (action) =>
        html`${actionBadge(action)} <strong>${counted(summary.actions[action], 'building')}</strong><small>${ACTION_MEANINGS[action]}</small>`,
    },
    { heading: 'Commonest first steps', cell: stepsOf },
  ];
  return table('Buildings by action', columns, [...ACTIONS]);
}

/** The first buildings with an action, by name. */
function named({ ranked, toSurvey = [], summary }: ReportData, action: Action, most: number): Content {
  const isRanked = ranked.some((building) => building.action === action);
  const links = (isRanked ? ranked : toSurvey)
    .flatMap((building, index) => (building.action === action ? [{ building, index }] : []))
    .slice(0, most)
    .map(({ building, index }) => (isRanked ? buildingLink(building, index, summary) : buildingName(building)));
  const rest = summary.actions[action] - links.length;
  const parts = rest > 0 ? [...links, `${whole(rest)} more`] : links;
  const before = (index: number): string => (index === 0 ? ': ' : index === parts.length - 1 ? ' and ' : ', ');
  return links.length > 0 && parts.map((part, index) => [before(index), part]);
}

export function urgentSentences(data: ReportData): Html {
  const { act_now, survey } = data.summary.actions;
  const onAGuess = data.summary.verdicts.intolerable - act_now;
  const acting =
    act_now > 0
      ? html`<strong>Act now on ${counted(act_now, 'building')}</strong>${named(data, 'act_now', MOST_NAMED)}.`
      : html`<strong>No building is known to have an intolerable risk.</strong>`;
  return html`${acting} ${
    survey > 0 &&
    html`<strong>Find out more about ${counted(survey, 'building')}</strong>, where the risk could be
      intolerable${named(data, 'survey', MOST_STEPS)}.
      ${onAGuess > 0 && `On our best guess, ${whole(onAGuess)} of them ${onAGuess === 1 ? 'is' : 'are'} intolerable.`}`
  }`;
}

export function surveySentence({ survey, deaths_per_year }: Summary): string | undefined {
  if (survey.buildings === 0) return undefined;
  const asked = listed(survey.questions.slice(0, MOST_QUESTIONS).map(({ field }) => inWords(field)));
  const averted = survey.deaths_averted_per_year;
  const gain = ` Mending what the answers are likely to show could avert about ${yearly(averted, 'death')}, ${percent(averted, deaths_per_year)} of the total.`;
  return `The form survey.csv lists ${counted(survey.buildings, 'building')} to visit, and asks ${survey.questions.length > MOST_QUESTIONS ? 'mostly ' : ''}about the ${asked}.${averted > 0 ? gain : ''}`;
}

export function afterSurveysSentence(programme: NonNullable<Summary['programme']>): string | undefined {
  const { after_surveys: likely, currency, spend, deaths_averted_per_year: averted } = programme;
  if (likely.cost === 0) return undefined;
  const isBetterValue = likely.deaths_averted_per_year * spend > averted * likely.cost;
  return (
    `Answering every building’s questions is likely to add works of about ${money(likely.cost, currency)}, beyond this ` +
    `programme, which would avert ${yearly(likely.deaths_averted_per_year, 'death')}.` +
    (isBetterValue ? ' They are better value than the programme, so consider surveying before you spend it all.' : '')
  );
}

export function urgentLeftSentence({ actions }: Summary): string | undefined {
  if (actions.act_now === 0) return undefined;
  return (
    'The programme goes by lives saved for the money, and may leave a building intolerable. ' +
    `Check it against the ${counted(actions.act_now, 'building')} to act on now.`
  );
}

export function worksSentences({ programme, measures, deaths_per_year }: Summary): Content {
  const [best] = measures;
  if (!best) return undefined;
  const work = ({ measure }: typeof best): string => lowerFirst(stepLabel(measure));
  const price = ({ cost, deaths_averted_per_year }: typeof best): number =>
    (cost ?? Infinity) / deaths_averted_per_year;
  const bestValue = measures.reduce((cheapest, measure) => (price(measure) < price(cheapest) ? measure : cheapest));
  return html`Of the works on known weaknesses, the one that saves most lives is to ${work(best)}: in
    ${counted(best.buildings, 'building')}, it would avert ${percent(best.deaths_averted_per_year, deaths_per_year)} of all the deaths.
    ${bestValue !== best && `The best value for money is to ${work(bestValue)}.`}
    ${
      programme &&
      html`The budget of ${money(programme.budget, programme.currency)}, <a href="#measures">spent where it does most</a>,
      would avert ${percent(programme.deaths_averted_per_year, deaths_per_year)} of the deaths. ${afterSurveysSentence(programme)}`
    }`;
}
