import type { EscapeTimes } from '../../study/outcomes.ts';
import type { ScenarioCheck, Verification } from '../../study/verification/verify.ts';
import { aside, bullets, type Column, callout, disclosure, table, verdictBadge } from '../components.ts';
import { type Content, type Html, html } from '../html.ts';
import type { Section } from '../page.ts';
import { figureColumn } from './columns.ts';
import { race } from './scenarios.ts';
import { bandText, scientific } from './words.ts';

export function verificationOutcome({ scenarios, passes }: Verification): Html {
  const failed = scenarios.filter((scenario) => !scenario.passes).length;
  const robust = scenarios.filter((scenario) => scenario.passes_robustly).length;
  return passes
    ? html`Against its reference, the design <strong>passes</strong> all ${scenarios.length} checks, ${robust || 'none'} of them robustly.`
    : html`Against its reference, the design <strong>fails</strong> ${failed} of the ${scenarios.length} checks.`;
}

function outcomeBadge({ passes, passes_robustly }: ScenarioCheck): Html {
  if (!passes) return verdictBadge('intolerable', 'Fails');
  return verdictBadge('broadly_acceptable', passes_robustly ? 'Passes robustly' : 'Passes');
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

export function verificationSection(verification: Verification): Section {
  const { scenarios, cautions } = verification;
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
      and robustly if its 95% bound is under the reference’s 5% bound.</p>
    ${cautions.map(callout)}
    ${table('The ERL, were every growing fire of that kind', columns, scenarios)}
    ${aside('The design basis decides. Where it ties, the expected basis does. These figures compare the two designs, and do not add up to a risk.')}
    <h3>Reasons</h3>
    ${bullets(scenarios.map(({ label, reason }) => html`<strong>${label}.</strong> ${reason}`))}
    ${disclosure('Smoke against escape in each scenario', timesTable(scenarios))}`;
  return { id: 'verification', title: 'The design against its reference', label: 'Verification', body };
}
