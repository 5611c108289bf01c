import { listed, lowerFirst } from '../../common/wording.ts';
import type { ErrorImportance, FatalFireEvent, HumanErrors } from '../../study/errors.ts';
import type { Study } from '../../study/study.ts';
import { EVENT_LABELS, ORGANISATION_LABELS } from '../../study/vocabulary.ts';
import { aside, bar, bullets, type Column, table, userText } from '../components.ts';
import { type Content, html } from '../html.ts';
import type { Section } from '../page.ts';
import { figureColumn, riskColumns } from './columns.ts';
import { finePercent, nameLabel, scientific } from './words.ts';

function againstTheThesis({ leaders }: HumanErrors): Content {
  const line = (ranking: string, { errors, as_in_thesis }: HumanErrors['leaders']['fussell_vesely']): Content => {
    if (errors.length === 0)
      return `By ${ranking}, no error ranks here: each is settled, masked by another, or has no system to act on.`;
    const names = listed(errors.map((error) => lowerFirst(nameLabel(error))));
    const agreement =
      as_in_thesis === null
        ? ''
        : as_in_thesis
          ? 'These are the thesis’s three.'
          : 'These differ from the thesis’s three.';
    return html`By ${ranking}: ${userText(names, 200)}. <strong>${agreement}</strong>`;
  };
  return html`<p>The thesis behind the method (Tan 2021) puts not complying with instructions, deficient training and an
      inefficient emergency plan on top. In this building:</p>
    ${bullets([
      line('Fussell-Vesely importance', leaders.fussell_vesely),
      line('the same on the design basis', leaders.design_fussell_vesely),
      line('mutual information', leaders.mutual_information),
    ])}`;
}

export function errorsSection({ human_errors }: Study): Section {
  const { levels, importance, events } = human_errors;
  const importanceColumns: Column<ErrorImportance>[] = [
    { heading: 'Error', cell: ({ error }) => userText(nameLabel(error)) },
    figureColumn('Chance', ({ probability }) => finePercent(probability)),
    figureColumn('Given a fatal fire', (row) => finePercent(row.probability_given_fatal_fire)),
    figureColumn('Fussell-Vesely', ({ fussell_vesely }) => finePercent(fussell_vesely.expected)),
    figureColumn('On the design basis', ({ fussell_vesely }) => finePercent(fussell_vesely.design)),
    figureColumn('Mutual information (bits)', (row) => scientific(row.mutual_information_bits)),
  ];
  const eventColumns: Column<FatalFireEvent>[] = [
    { heading: 'Event', cell: ({ event }) => EVENT_LABELS[event] },
    figureColumn('In growing fires', (row) => finePercent(row.probability_given_growing_fire)),
    {
      heading: 'In fatal fires',
      cell: ({ probability_given_fatal_fire: chance }) => bar(chance ?? 0, finePercent(chance)),
    },
    figureColumn('Excess share', ({ excess_share }) => finePercent(excess_share)),
  ];
  const body = html`<p>Errors make the fire systems fail more often, and fail together. Each level below sets every error,
      whatever the building’s own answers.</p>
    ${table(
      'The three levels of organisation',
      [
        {
          heading: 'Level',
          cell: ({ organisation }) => `${nameLabel(organisation)}: ${lowerFirst(ORGANISATION_LABELS[organisation])}`,
        },
        ...riskColumns<HumanErrors['levels'][number]>(() => levels[0]),
      ],
      levels,
    )}
    <h3>Which errors matter</h3>
    ${againstTheThesis(human_errors)}
    ${table('The errors in this building', importanceColumns, importance)}
    ${aside('Fussell-Vesely importance is the share of the risk that goes when the error is ruled out. Mutual information is what the error tells about whether a fire kills.')}
    <h3>If a fire here has killed someone on its own floor</h3>
    ${table('The likeliest causes', eventColumns, events)}
    ${aside('An event is a cause as far as it is more common in fatal fires. Its excess share is the part of them that would go, were fires with it as mild as those without.')}`;
  return { id: 'errors', title: 'Human and organisational errors', label: 'Errors', body };
}
