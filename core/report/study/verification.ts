import { percent } from '../../common/wording.ts';
import type { EscapeTimes } from '../../study/outcomes.ts';
import type { ScenarioCheck, Verification } from '../../study/verification/verify.ts';
import { FINDING_LABELS } from '../../study/vocabulary.ts';
import { aside, bullets, type Column, callout, disclosure, table, verdictBadge } from '../components.ts';
import { type Content, type Html, html } from '../html.ts';
import type { Section } from '../page.ts';
import { FINDING_PHRASES, findingDetail } from './advice.ts';
import { figureColumn } from './columns.ts';
import { race } from './scenarios.ts';
import { bandText, scientific } from './words.ts';

export function verificationOutcome(verification: Verification): Html {
  return html`Against its reference, the design <strong>${FINDING_PHRASES[verification.finding]}</strong>${findingDetail(verification)}`;
}

function outcomeBadge({ finding, passes_robustly }: ScenarioCheck): Html {
  const look = finding === 'passes' ? 'broadly_acceptable' : finding === 'fails' ? 'intolerable' : 'alarp';
  return verdictBadge(look, `${FINDING_LABELS[finding]}${passes_robustly ? ' robustly' : ''}`);
}

function timesTable(scenarios: ScenarioCheck[]): Content {
  const rows = scenarios.flatMap(({ label, proposed_times, reference_times }) =>
    proposed_times && reference_times
      ? [
          { label, design: 'Proposed', times: proposed_times },
          { label: '', design: 'Reference', times: reference_times },
        ]
      : [],
  );
  const columns: Column<{ label: string; design: string; times: EscapeTimes }>[] = [
    { heading: 'Scenario', cell: ({ label }) => label },
    { heading: 'Design', cell: ({ design }) => design },
    figureColumn('Flat', ({ times }) => race(times, 'flat')),
    figureColumn('Corridor', ({ times }) => race(times, 'corridor')),
    figureColumn('Stair', ({ times }) => race(times, 'stair')),
  ];
  return table(
    'ASET / RSET in seconds, with the door open, no sprinklers acting and the other fitted systems at work',
    columns,
    rows,
  );
}

export function verificationSection(verification: Verification, margin: number): Section {
  const { scenarios, cautions, differences } = verification;
  const columns: Column<ScenarioCheck>[] = [
    { heading: 'Scenario', cell: ({ label }) => label },
    { heading: 'Result', cell: outcomeBadge },
    { heading: 'Basis', cell: ({ decided_on }) => decided_on },
    ...(['proposed', 'reference'] as const).flatMap((side): Column<ScenarioCheck>[] => [
      figureColumn(side === 'proposed' ? 'Proposed' : 'Reference', (row) =>
        scientific(row[side][row.decided_on].erl, 3),
      ),
      figureColumn('5 to 95%', (row) => bandText(row[side][row.decided_on])),
    ]),
  ];
  const body = html`<p>${verificationOutcome(verification)} It passes a check if its risk is no higher than the reference’s,
      and robustly if its 95% bound is under the reference’s 5% bound. Risks within ${percent(margin)} of each other are not distinguishable.</p>
    ${cautions.map(callout)}
    ${table('The ERL, were every growing fire of that kind', columns, scenarios)}
    ${aside('Being worse on either basis fails a check. Where the ERLs are close, each route is compared alone, and then the walk to the stair. Only all ordinary fires count the wall and the people above the fire. These figures compare the two designs, and do not add up to a risk.')}
    ${differences.length === 0 && [html`<h3>Reasons</h3>`, bullets(scenarios.map(({ label, reason }) => html`<strong>${label}.</strong> ${reason}`))]}
    ${disclosure('Smoke against escape in each scenario', timesTable(scenarios))}`;
  return { id: 'verification', title: 'The design against its reference', label: 'Verification', body };
}
