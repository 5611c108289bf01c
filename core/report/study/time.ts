import { formatNumber } from '../../common/numbers.ts';
import type { Study } from '../../study/study.ts';
import type { CurveName } from '../../study/time.ts';
import { type Column, disclosure, table } from '../components.ts';
import { html } from '../html.ts';
import type { Section } from '../page.ts';
import { figureColumn } from './columns.ts';
import type { ShowPlot } from './plots.ts';
import { change, finePercent, scientific } from './words.ts';

const inYears = (years: number): string => `${formatNumber(years)} ${years === 1 ? 'year' : 'years'}`;

/** When maintenance falls due, and where the building stands. */
function maintenanceSentence({ result, time }: Study): string {
  const { maintenance_year: due, maintenance_due_in_years: left } = result;
  if (due === undefined) return 'No system that could wear lowers the risk here, so it stays flat.';
  const interval = `Maintenance falls due ${inYears(due)} after an overhaul.`;
  if (time.today === undefined || left === undefined)
    return `${interval} Give years_since_maintenance to place the building on its curve.`;
  const standing = left < 0 ? `overdue by ${inYears(-left)}` : left === 0 ? 'due now' : `due in ${inYears(left)}`;
  return `${interval} It is ${standing}, and neglect has changed the risk by ${change(time.today.erl, time.curves.erl[0].point)}.`;
}

export function timeSection(study: Study, show: ShowPlot): Section {
  const { curves, trough, recovery } = study.time;
  const variation = (heading: string, curve: CurveName): Column<number> =>
    figureColumn(heading, (step) => finePercent(curves[curve][step].variation_coefficient));
  const columns: Column<number>[] = [
    figureColumn('Year', (step) => curves.erl[step].year),
    figureColumn('Reliability', (step) => curves.reliability[step].point.toFixed(3)),
    variation('Variation', 'reliability'),
    figureColumn('ERL', (step) => scientific(curves.erl[step].point, 3)),
    figureColumn('ERL under neglect', (step) => scientific(curves.erl[step].point_under_neglect, 3)),
    variation('Variation from wear', 'erl_wear_only'),
    variation('From all inputs', 'erl'),
    figureColumn('Design ERL', (step) => scientific(curves.design_erl[step].point, 3)),
    variation('Variation', 'design_erl'),
  ];
  const wholeYears = curves.erl.flatMap(({ year }, step) => (Number.isInteger(year) ? step : []));
  const body = html`<p><strong>${maintenanceSentence(study)}</strong></p>
    ${
      trough &&
      html`<p>The organisation slips and reliability sinks until year ${formatNumber(trough.year)}.
      ${recovery && `In the thesis, managers then react, and it recovers in part by year ${formatNumber(recovery.year)}: the solid line and the bands show that.`}
      Where nothing is done the decline goes on, as the dashed line shows. A building’s years without maintenance count by the dashed line.</p>`
    }
    ${show('reliability')} ${show('erl-over-time-wear-only')} ${show('erl-over-time')}
    ${disclosure('Year by year', table('Point values, and variation coefficients (standard deviation over mean)', columns, wholeYears))}`;
  return { id: 'time', title: 'Risk over time', label: 'Time', body };
}
