import type { MeasurePackage } from '../../building/result.ts';
import { listed, lowerFirst, money, percent, roughly, upperFirst } from '../../common/wording.ts';
import type { InspectionResult } from '../../models/inspection/inspect.ts';
import { MEASURE_LABELS } from '../../parameters/vocabulary.ts';
import type { StudiedMeasure } from '../../study/measures.ts';
import type { Study } from '../../study/study.ts';
import { aside, bar, type Column, facts, table, userText } from '../components.ts';
import { type Content, html } from '../html.ts';
import type { Section } from '../page.ts';
import { openQuestions, type Question } from './advice.ts';
import { figureColumn } from './columns.ts';
import { nameLabel, scientific } from './words.ts';

const namesOf = (measures: StudiedMeasure['measure'][]): string =>
  listed(measures.map((measure) => lowerFirst(nameLabel(measure))).map((name) => (name === 'afdd' ? 'AFDD' : name)));

function questionsPart(result: Study['result']): Content {
  const columns: Column<Question>[] = [
    { heading: 'Question', cell: ({ text }) => text },
    figureColumn('Deaths a year at stake', ({ deaths }) => (deaths === undefined ? '–' : scientific(deaths))),
    {
      heading: 'Share',
      cell: ({ deaths }) =>
        deaths !== undefined && bar(deaths / result.deaths_per_year, percent(deaths, result.deaths_per_year)),
    },
  ];
  const questions = openQuestions(result);
  return (
    questions.length > 0 && [
      html`<h3>What to find out</h3>`,
      table('These are not advice to do works: the weakness may not be there', columns, questions),
      aside(
        'At stake are the deaths that works would avert, times the chance that they are needed. A question with no figure is asked because the verdict could turn on it.',
      ),
    ]
  );
}

export function measuresSection({ measures, packages, result, input }: Study): Section {
  const { costs } = input.settings;
  const helpful = measures.filter((measure) => measure.deaths_averted_per_year > 0);
  const idle = measures.filter((measure) => !helpful.includes(measure)).map(({ measure }) => measure);
  const known = helpful.filter(({ unconfirmed }) => unconfirmed === undefined);
  const gainColumns: Column<StudiedMeasure | MeasurePackage>[] = [
    figureColumn('Deaths averted a year', (row) => scientific(row.deaths_averted_per_year)),
    {
      heading: 'Share',
      cell: ({ deaths_averted_per_year: averted }) =>
        bar(averted / result.deaths_per_year, percent(averted, result.deaths_per_year)),
    },
  ];
  const costColumn = figureColumn<{ cost?: number }>('Cost', ({ cost }) =>
    cost === undefined ? '–' : money(cost, costs?.currency ?? ''),
  );
  const columns: Column<StudiedMeasure>[] = [
    { heading: 'Measure', cell: ({ measure }) => MEASURE_LABELS[measure] },
    ...gainColumns,
    figureColumn(
      '5 to 95%',
      (row) => `${scientific(row.deaths_averted_per_year_p05)} to ${scientific(row.deaths_averted_per_year_p95)}`,
    ),
  ];
  if (costs) columns.push(costColumn);
  if (costs?.willingness_to_pay)
    columns.push(figureColumn('J-value', ({ j_value }) => (j_value === undefined ? '–' : roughly(j_value))));

  const body = [
    known.length === 0
      ? html`<p>No weakness is known that one of the model’s measures would mend.</p>`
      : table(
          `Each measure on a known weakness, alone${costs ? ', the most for the money first' : ''}`,
          columns,
          known,
        ),
    idle.length > 0 && aside(`Already in place, not inspected for, or of no gain here: ${namesOf(idle)}.`),
    costs?.willingness_to_pay
      ? aside(
          `The J-value is the cost over the lives saved at ${money(costs.willingness_to_pay, costs.currency)} each, both discounted over ${costs.horizon_years} years. Under 1 is worth doing.`,
        )
      : aside(html`For J-values, give <code>costs</code> with a <code>willingness_to_pay</code> in the settings.`),
    packages.length > 0 &&
      table<MeasurePackage>(
        'Measures together, with their overlap counted once',
        [{ heading: 'Measures', cell: (row) => upperFirst(namesOf(row.measures)) }, ...gainColumns, costColumn],
        packages,
      ),
    questionsPart(result),
  ];
  return { id: 'measures', title: 'What to do first', label: 'Measures', body };
}

function repairsTable({ repair_plan }: InspectionResult): Content {
  const columns: Column<InspectionResult['repair_plan'][number]>[] = [
    { heading: 'Fault', cell: ({ place, label }) => userText(`${place}: ${label}`, 200) },
    { heading: 'Repair', cell: ({ repair }) => userText(repair, 300) },
    figureColumn('Possibility after', (row) => row.possibility_after.toFixed(2)),
  ];
  return repair_plan.length > 0 && table('The repairs, in order', columns, repair_plan);
}

export function electricalSection({ inspection, result }: Study): Section | undefined {
  const entries: [string, Content][] = [];
  if (inspection) {
    const {
      possibility,
      unanswered,
      possibility_if_unanswered_found: atWorst,
      afdd_effect,
      ignition_factor,
    } = inspection;
    entries.push(
      [
        'Possibility of an electrical fire',
        `${possibility.toFixed(2)} on a scale of 0 to 1. It ranks installations, and is not a probability`,
      ],
      [
        'Questions left open',
        unanswered.length > 0 &&
          `${unanswered.length}. If each hid a fault, the possibility would be ${atWorst.toFixed(2)}`,
      ],
      [
        'Arc fault detection',
        `${afdd_effect.possibility_with.toFixed(2)} with it, ${afdd_effect.possibility_without.toFixed(2)} without`,
      ],
      ['Effect on the rate of fires', `× ${roughly(ignition_factor, 3)}, by an assumed link`],
    );
  }
  const { lopa_frequency_per_year: layers, lopa_action = '', appliance_fires_per_year: appliances } = result;
  entries.push(
    [
      'Past the protection layers',
      layers !== undefined &&
        html`${scientific(layers)} fires a year. Action: ${userText(lowerFirst(lopa_action.replaceAll('_', ' ')), 200)}`,
    ],
    [
      'From appliances',
      appliances !== undefined && `${scientific(appliances)} fires a year, which the rate of fires already includes`,
    ],
  );
  const known = entries.filter(([, value]) => value);
  if (known.length === 0) return undefined;
  return {
    id: 'electrical',
    title: 'Electrical risk',
    label: 'Electrical',
    body: [facts(known), inspection && repairsTable(inspection)],
  };
}
