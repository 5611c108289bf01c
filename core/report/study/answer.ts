import { counted, howOften, lowerFirst, oneIn, percent, roughly, whole } from '../../common/wording.ts';
import { ACTION_LABELS, DRIVER_LABELS, ROUTE_LABELS } from '../../parameters/vocabulary.ts';
import type { CriterionResult } from '../../study/criteria.ts';
import type { Study } from '../../study/study.ts';
import {
  aside,
  bar,
  bullets,
  type Column,
  facts,
  keyFigures,
  lead,
  table,
  userText,
  verdictBadge,
} from '../components.ts';
import { type Content, html } from '../html.ts';
import type { Section } from '../page.ts';
import { ACTION_MEANINGS } from '../portfolio/actions.ts';
import { firstStepOf } from '../portfolio/building-words.ts';
import { flagLabel } from '../portfolio/flags.ts';
import type { ShowPlot } from './plots.ts';
import { verificationOutcome } from './verification.ts';
import { bandText, fieldList, scientific } from './words.ts';

function buildingFacts({ result }: Study): Content {
  const { storeys, dwellings, occupants, floor_area_m2, stairs, buildings, inferred, defaulted, flags } = result;
  const size = [
    counted(storeys, 'storey'),
    counted(dwellings, 'home'),
    counted(occupants, 'resident'),
    `${whole(floor_area_m2)} m²`,
    counted(stairs, 'stair'),
  ];
  const entries: [string, Content | false][] = [
    ['Size', `${size.join(', ')}${buildings > 1 ? `, in an estate of ${whole(buildings)} buildings` : ''}`],
    ['Worked out, not given', inferred.length > 0 && fieldList(inferred)],
    ['Unknown, so taken as typical', defaulted.length > 0 && fieldList(defaulted)],
    ['Cautions', flags.length > 0 && bullets(flags.map(flagLabel))],
  ];
  return facts(entries.filter(([, value]) => value));
}

function firstStep({ result }: Study): Content {
  const works = result.measures.find(({ measure }) => measure === result.first_step);
  return html`First step: <strong>${lowerFirst(firstStepOf(result))}</strong>.
      ${works && `It would avert ${percent(works.deaths_averted_per_year, result.deaths_per_year)} of the deaths.`}
      ${result.action === 'routine' && (works?.j_value ?? 0) > 1 && 'At your costs, even that is dearer than the lives it saves are valued.'}`;
}

export function answerSection(study: Study): Section {
  const { result, verification } = study;
  const body = [
    lead(
      verification && verificationOutcome(verification),
      html`<strong>${ACTION_LABELS[result.action]}.</strong> ${ACTION_MEANINGS[result.action]}`,
      firstStep(study),
      html`A resident’s chance of dying in a fire here is about <strong>${oneIn(result.erl)} a year</strong>.
        The verdict is ${verdictBadge(result.verdict)} and, at the 95% bound, ${verdictBadge(result.verdict_p95)}`,
    ),
    keyFigures([
      {
        label: 'Expected risk to life (ERL)',
        value: scientific(result.erl),
        detail: `a year; 5 to 95%: ${bandText(result)}`,
      },
      { label: 'Fires a year', value: roughly(result.fires_per_year), detail: howOften(result.fires_per_year) },
      {
        label: 'Deaths a year',
        value: scientific(result.deaths_per_year),
        detail: `main route: ${lowerFirst(ROUTE_LABELS[result.main_route])}`,
      },
      {
        label: 'ERL on the design basis',
        value: scientific(result.design_erl),
        detail: 'compares designs; no forecast',
      },
    ]),
    buildingFacts(study),
    result.drivers.length > 0 && [
      table(
        'Why the risk is what it is',
        [
          { heading: 'Weakness', cell: ({ driver }) => DRIVER_LABELS[driver] },
          { heading: 'Deaths that would go with it', cell: ({ share }) => bar(share, percent(share)) },
        ],
        result.drivers,
      ),
      aside('The shares overlap, so they do not add up.'),
    ],
  ];
  return { id: 'answer', title: 'The answer', label: 'Answer', body };
}

export function criteriaSection({ criteria }: Study, show: ShowPlot): Section {
  const columns: Column<CriterionResult>[] = [
    {
      heading: 'Criterion',
      cell: ({ label, chosen }) => (chosen ? html`<strong>${userText(label)}</strong> (chosen)` : label),
    },
    { heading: 'Test', cell: ({ test }) => test },
    { heading: 'Expected', cell: ({ expected }) => verdictBadge(expected.verdict) },
    { heading: 'At its 95% bound', cell: ({ expected }) => verdictBadge(expected.verdict_p95) },
    { heading: 'Design basis', cell: ({ design }) => verdictBadge(design.verdict) },
    { heading: 'At its 95% bound', cell: ({ design }) => verdictBadge(design.verdict_p95) },
  ];
  const body = html`<p>An individual test judges the ERL, and a societal test the F-N curve. The verdict is the worse of the two chosen.</p>
    ${table('Each test alone', columns, criteria)}
    ${aside('The Dutch criterion has no lower line, so it only tells intolerable from not. The ABCB and PD 7974-7 societal lines need your own anchor point in the settings.')}
    ${show('fn')}`;
  return { id: 'criteria', title: 'Against the criteria', label: 'Criteria', body };
}
