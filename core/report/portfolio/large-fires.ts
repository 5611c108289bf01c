import { counted, fireKilling, howOften, upperFirst } from '../../common/wording.ts';
import type { FnPoint, Summary } from '../../portfolio/summary.ts';
import { aside, bullets, responsiveFigure, sideBySide } from '../components.ts';
import { fnPlot } from '../fn-plot.ts';
import { type Html, html } from '../html.ts';
import type { Section } from '../page.ts';

const READINGS = [1, 2, 5, 10];

/** A sum of buildings, so it has no limit lines. */
export function summedFnPlot(title: string, points: FnPoint[], width?: number): string {
  return fnPlot({
    title,
    curves: [{ label: 'Expected, all the buildings together', points }],
    note: 'No limits are drawn: they apply to one building, never to a sum.',
    width,
  });
}

export function portfolioFnPlot(summary: Summary, width?: number): string {
  return summedFnPlot(`F-N curve of ${counted(summary.assessed, 'building')}`, summary.fn, width);
}

function reading({ n, f }: FnPoint): Html {
  return html`${upperFirst(fireKilling(n))}: <strong>${howOften(f)}</strong>.`;
}

export function largeFiresSection(summary: Summary): Section {
  const readings = summary.fn.filter(({ n }) => READINGS.includes(n));
  const body = html`<p>Most fatal fires kill one person, but a fire that kills many matters out of proportion. This plot,
      an F-N curve, shows how often each size comes. Pick a number of deaths along the bottom: the height of the curve is
      how often a fire kills at least that many, somewhere among these buildings.</p>
    ${sideBySide(
      responsiveFigure((width) => portfolioFnPlot(summary, width)),
      readings.length > 0 && [
        html`<h3>Reading the curve</h3>`,
        bullets(readings.map(reading)),
        aside(html`The model keeps a fire to its own floor, so disasters that take a whole building are not on this curve.
          For single buildings against the limits, see <a href="#reasons">the highest risks</a>.`),
      ],
    )}`;
  return { id: 'large-fires', title: 'How often a fire kills several people', label: 'Large fires', body };
}
