// The parts that reports are made of. Their classes are in page-styles.ts.

import { clamp } from '../common/numbers.ts';
import { ACTION_LABELS, type Action, VERDICT_LABELS, type Verdict } from '../parameters/vocabulary.ts';
import { type Content, Html, html } from './html.ts';
import { shorten } from './text.ts';

/** The widths at which a figure's text is shown at about its own size. */
const FIGURE_WIDTHS = { wide: 720, narrow: 360 };
const BROAD_FIGURE = 600;

/** A user's text, cut to length and kept from reordering the words around it. */
export function userText(text: string, longest = 80): Html {
  return html`<bdi>${shorten(text, longest)}</bdi>`;
}

/** The sentences that give a report's answer, in larger type. */
export function lead(...paragraphs: Content[]): Html {
  return html`<div class="lead">${paragraphs.map((paragraph) => paragraph && html`<p>${paragraph}</p>`)}</div>`;
}

export function callout(content: Content): Html {
  return html`<p class="callout">${content}</p>`;
}

/** Small print. */
export function aside(content: Content): Html {
  return html`<p class="aside">${content}</p>`;
}

export function bullets(items: Content[]): Html {
  return html`<ul>${items.map((item) => item && html`<li>${item}</li>`)}</ul>`;
}

export interface KeyFigure {
  label: string;
  value: Content;
  detail?: Content;
}

export function keyFigures(figures: KeyFigure[]): Html {
  const tiles = figures.map(
    ({ label, value, detail }) =>
      html`<div><dt>${label}</dt><dd class="value">${value}</dd>${detail && html`<dd>${detail}</dd>`}</div>`,
  );
  return html`<dl class="key-figures">${tiles}</dl>`;
}

/** Terms and what they stand for. */
export function facts(entries: [Content, Content][]): Html {
  return html`<dl class="facts">${entries.map(([term, value]) => html`<dt>${term}</dt><dd>${value}</dd>`)}</dl>`;
}

/** Told apart by words and shape as well as colour. */
export function verdictBadge(verdict: Verdict, label = VERDICT_LABELS[verdict]): Html {
  return html`<span class="badge ${verdict}">${label}</span>`;
}

export function actionBadge(action: Action): Html {
  return html`<span class="badge ${action}">${ACTION_LABELS[action]}</span>`;
}

/** A share from 0 to 1 as a small bar, with its figure in words beside it. */
export function bar(share: number, label: Content): Html {
  const width = clamp(100 * share || 0, 0, 100).toFixed(1);
  return html`<span class="bar"><svg aria-hidden="true"><rect width="${width}%" height="100%"/></svg>${label}</span>`;
}

export interface Column<Row> {
  heading: string;
  cell: (row: Row) => Content;
  /** Set to the right, in figures of even width. */
  numeric?: boolean;
}

function tableCell<Row>({ cell, numeric }: Column<Row>, row: Row): Html {
  return numeric ? html`<td class="n">${cell(row)}</td>` : html`<td>${cell(row)}</td>`;
}

/** On a narrow screen the table scrolls sideways, and the page does not. */
export function table<Row>(caption: string, columns: Column<Row>[], rows: Row[]): Html {
  const headings = columns.map(({ heading, numeric }) => html`<th${numeric && html` class="n"`}>${heading}</th>`);
  return html`<div class="table">
    <p class="caption" aria-hidden="true">${caption}</p>
    <div class="scroll" tabindex="0"><table aria-label="${caption}">
      <thead><tr>${headings}</tr></thead>
      <tbody>${rows.map((row) => html`<tr>${columns.map((column) => tableCell(column, row))}</tr>`)}</tbody>
    </table></div>
  </div>`;
}

/** Places an SVG from `drawFigure`. A wide one scrolls sideways on a phone rather than shrink past reading. */
export function figure(svg: string, caption?: Content): Html {
  const broad = Number(/ width="([\d.]+)"/.exec(svg)?.[1]) > BROAD_FIGURE;
  return html`<figure>
    <div class="scroll${broad && ' broad'}">${new Html(svg)}</div>${caption && html`<figcaption>${caption}</figcaption>`}
  </figure>`;
}

/** Draws a figure twice, and shows the narrow drawing on a phone. */
export function responsiveFigure(draw: (width: number) => string, caption?: Content, wide = FIGURE_WIDTHS.wide): Html {
  return html`<figure>
    <div class="wide">${new Html(draw(wide))}</div>
    <div class="narrow">${new Html(draw(FIGURE_WIDTHS.narrow))}</div>
    ${caption && html`<figcaption>${caption}</figcaption>`}
  </figure>`;
}

/** Two parts that share a row where there is room. */
export function sideBySide(left: Content, right: Content): Html {
  return html`<div class="pair"><div>${left}</div><div>${right}</div></div>`;
}

/** Detail that the reader can unfold. Printing unfolds it. */
export function disclosure(summary: Content, body: Content, options: { id?: string; open?: boolean } = {}): Html {
  const attributes = [options.id && html` id="${options.id}"`, options.open && html` open`];
  return html`<details${attributes}><summary>${summary}</summary><div>${body}</div></details>`;
}
