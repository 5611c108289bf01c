import type { Study } from '../../study/study.ts';
import type { TrialDesign } from '../../study/trial-designs.ts';
import type { VariationResult } from '../../study/variations.ts';
import { ORGANISATION_LABELS } from '../../study/vocabulary.ts';
import { aside, type Column, callout, disclosure, table } from '../components.ts';
import { html } from '../html.ts';
import type { Section } from '../page.ts';
import { figureColumn, riskColumns } from './columns.ts';
import { INITIALS_KEY, trialDesignLabel } from './designs-plot.ts';
import type { ShowPlot } from './plots.ts';
import { bandText, nameLabel, scientific } from './words.ts';

export function designsSection({ trial_designs, variations, input }: Study, show: ShowPlot): Section {
  const withoutErrors = (row: TrialDesign): TrialDesign =>
    trial_designs.find(({ trial_design }) => trial_design === row.trial_design) ?? row;
  const firstOption = (row: VariationResult): VariationResult =>
    variations.find(({ variation }) => variation === row.variation) ?? row;
  const designColumns: Column<TrialDesign>[] = [
    { heading: 'Design', cell: (row) => trialDesignLabel(row).replaceAll(' ', '\u00a0') },
    { heading: 'Errors', cell: ({ organisation }) => ORGANISATION_LABELS[organisation] },
    ...riskColumns(withoutErrors),
    figureColumn('5 to 95%', ({ design }) => bandText(design)),
  ];
  const variationColumns: Column<VariationResult>[] = [
    { heading: 'Choice', cell: (row) => row === firstOption(row) && nameLabel(row.variation) },
    { heading: 'Option', cell: ({ option }) => nameLabel(option) },
    ...riskColumns(firstOption).toSpliced(
      2,
      1,
      figureColumn('10 or more deaths', (row) => scientific(row.ten_or_more_per_year)),
    ),
  ];
  const cautioned = variations.filter((row) => row === firstOption(row) && row.caution);
  const body = html`<p>The same building with every combination of the four systems, at each level of errors.</p>
    ${show('trial-designs')}
    ${disclosure('On the design basis', show('trial-designs-design'))}
    ${disclosure('The figures', [table('Each change is from the same design with no errors', designColumns, trial_designs), aside(INITIALS_KEY)])}
    <h3>One choice at a time</h3>
    ${table('Each change is from the choice’s first option', variationColumns, variations)}
    ${aside(`A maintenance interval counts by the mean wear between overhauls, and “never” by that over ${input.years} years of neglect. “10 or more deaths” is such fires a year. The design basis counts neither the wall nor the stair’s protection.`)}
    ${cautioned.map(({ variation, caution }) => callout(html`<strong>${nameLabel(variation)}.</strong> ${caution}`))}`;
  return { id: 'designs', title: 'Other designs', label: 'Designs', body };
}
