import {
  counted,
  fireKilling,
  howOften,
  listed,
  money,
  oneIn,
  percent,
  roughly,
  upperFirst,
  whole,
} from '../../common/wording.ts';
import { individualLimits, societalLimits } from '../../models/criteria/limits.ts';
import { DRIVER_LABELS, MEASURE_LABELS } from '../../parameters/vocabulary.ts';
import type { BuildingRecord, Summary } from '../../portfolio/summary.ts';
import type { Settings } from '../../settings/settings.ts';
import {
  bar,
  type Column,
  disclosure,
  facts,
  figure,
  sideBySide,
  table,
  userText,
  verdictBadge,
} from '../components.ts';
import { buildingFnFigure, fnPlot, fnPoints } from '../fn-plot.ts';
import { type Content, type Html, html } from '../html.ts';
import type { Section } from '../page.ts';
import { flagLabel } from './flags.ts';
import { buildingAnchor, buildingName, inWords } from './names.ts';

const MOST_LINES = 3;
/** Half a desktop page, and still readable when shrunk to a phone. */
const PLOT_WIDTH = 400;

/** The smallest fire that is too frequent. Rounding can hide one that is only just so. */
function crossing(fn: number[], criteria: Settings['criteria']): string {
  const { upperAt } = societalLimits(criteria);
  const over = fnPoints(fn)
    .map(({ n, f }) => ({ n, f, limit: upperAt(n) ?? Infinity }))
    .find(({ f, limit }) => f > limit);
  if (!over) return '';
  return `: ${fireKilling(over.n)} comes ${howOften(over.f)}, and the limit is ${howOften(over.limit).replace('about ', '')}`;
}

/** A verdict is the worse of two tests, so one that a resident's risk does not explain comes from the curve. */
function verdictReason({ erl, verdict, fn }: BuildingRecord, criteria: Settings['criteria']): string {
  const { upper, lower } = individualLimits(criteria);
  if (erl > upper) return `That is above the limit of ${oneIn(upper)}.`;
  if (verdict === 'intolerable') {
    return `That is within the limit of ${oneIn(upper)}, but the building’s F-N curve crosses the upper limit${crossing(fn, criteria)}.`;
  }
  if (verdict === 'broadly_acceptable') return 'That is low enough to need no more than upkeep.';
  return lower === undefined || erl > lower
    ? `That is within the limit of ${oneIn(upper)}, but not low enough to leave alone.`
    : 'That is low, but the building’s F-N curve is above the lower limit.';
}

function driversTable({ drivers }: BuildingRecord): Content {
  const columns: Column<BuildingRecord['drivers'][number]>[] = [
    { heading: 'Weakness', cell: ({ driver }) => DRIVER_LABELS[driver] },
    { heading: 'Deaths that go with it', cell: ({ share }) => bar(share, percent(share)) },
  ];
  return drivers.length > 0 && table('Why', columns, drivers.slice(0, MOST_LINES));
}

function remediesTable({ measures, deaths_per_year }: BuildingRecord, currency = ''): Content {
  const columns: Column<BuildingRecord['measures'][number]>[] = [
    {
      heading: 'Measure',
      cell: ({ measure, cost, j_value }) => [
        MEASURE_LABELS[measure],
        cost !== undefined &&
          html`<small>${money(cost, currency)}${j_value !== undefined && `, J-value ${roughly(j_value)}`}</small>`,
      ],
    },
    {
      heading: 'Deaths it averts',
      cell: ({ deaths_averted_per_year: averted }) => bar(averted / deaths_per_year, percent(averted, deaths_per_year)),
    },
  ];
  return measures.length > 0 && table('What would help', columns, measures.slice(0, MOST_LINES));
}

function maintenanceOf({
  maintenance_year: interval,
  maintenance_due_in_years: due,
}: BuildingRecord): string | undefined {
  const years = (value: number): string =>
    value < 2 ? counted(Math.ceil(12 * value), 'month') : `${roughly(value)} years`;
  if (due === undefined) return interval === undefined ? undefined : `Due ${years(interval)} after the last overhaul`;
  if (due === 0) return 'Due now';
  return due < 0 ? `Overdue by ${years(-due)}` : `Due in ${years(due)}`;
}

function particulars(building: BuildingRecord): Html {
  const { buildings, storeys, dwellings, occupants, stairs, electrical_first_repair: repair } = building;
  const size = [counted(storeys, 'storey'), counted(stairs, 'stair'), counted(dwellings, 'home')].join(', ');
  const fields = (names: string[]): string => upperFirst(listed(names.map(inWords)));
  const entries: [string, Content][] = [
    ['Identifier', html`${userText(building.id)} (row ${building.row})`],
    ['Size', `${buildings > 1 ? `${whole(buildings)} buildings: ` : ''}${size}, ${counted(occupants, 'resident')}`],
    ['A fire', upperFirst(howOften(building.fires_per_year))],
    ['Maintenance', maintenanceOf(building)],
    ['First electrical repair', repair && userText(repair, 200)],
    ['Inferred', fields(building.inferred)],
    ['Assumed', fields(building.defaulted)],
    ['Cautions', building.flags.map(flagLabel).join('. ')],
  ];
  return facts(entries.filter(([, value]) => value));
}

function buildingPart(building: BuildingRecord, rank: number, { criteria, costs }: Settings): Html {
  const { erl, erl_p05, erl_p95 } = building;
  const plot = fnPlot({ ...buildingFnFigure(building, criteria), width: PLOT_WIDTH });
  const summary = html`<strong>${rank}. ${buildingName(building, 'Building')}</strong>
    ${verdictBadge(building.verdict)} <span class="n">${oneIn(erl)} a year</span>`;
  const body = html`<p>A resident’s chance of dying in a fire is about ${oneIn(erl)} a year (likely range ${oneIn(erl_p05)} to
      ${oneIn(erl_p95)}). ${verdictReason(building, criteria)}</p>
    ${sideBySide([driversTable(building), remediesTable(building, costs?.currency)], figure(plot))}
    ${particulars(building)}`;
  return disclosure(summary, body, { id: buildingAnchor(rank), open: rank === 1 });
}

export function reasonsSection(
  { highest_risks: buildings, main_drivers, assessed }: Summary,
  settings: Settings,
): Section {
  const priced = buildings.some(({ measures }) => measures.some(({ j_value }) => j_value !== undefined));
  const columns: Column<Summary['main_drivers'][number]>[] = [
    { heading: 'Main reason', cell: ({ driver }) => DRIVER_LABELS[driver] },
    { heading: 'Buildings', numeric: true, cell: (row) => whole(row.buildings) },
    { heading: 'Share', cell: (row) => bar(row.buildings / assessed, percent(row.buildings, assessed)) },
  ];
  const body = html`<p>For each building: the weaknesses behind its risk, what would help, and its F-N curve against the limits.
      A weakness’s share is the deaths that would go if it alone were put right, so shares overlap.
      ${priced && 'A J-value is a measure’s cost over the value of the lives it saves: under 1, it is worth its cost.'}</p>
    ${buildings.map((building, index) => buildingPart(building, index + 1, settings))}
    ${main_drivers.length > 0 && table('The main reason, across all the buildings', columns, main_drivers)}`;
  return { id: 'reasons', title: 'Why the highest risks are high', label: 'Reasons', body };
}
