import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';

/** Okabe and Ito's palette, which colour-blind readers can tell apart. */
export const PALETTE = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000', '#999999'];

export interface LegendEntry {
  label: string;
  colour: string;
  shape?: 'line' | 'dashed' | 'area' | 'dot';
}

export interface Figure {
  title: string;
  /** A line under the plot, for a caution or a source. */
  note?: string;
  legend?: LegendEntry[];
  /** Observable Plot's options, without its own title, caption or legend: those are HTML. */
  plot: Plot.PlotOptions;
}

export function escapeMarkup(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}

/** A standalone SVG file, which can also be placed in a page. */
export function drawFigure({ title, note, legend = [], plot }: Figure): string {
  const { document } = parseHTML('<!doctype html><html><body></body></html>');
  const { width = 720, height = 400 } = plot;
  const drawn = Plot.plot({ marginLeft: 64, marginBottom: 44, ...plot, width, height, document }).outerHTML;
  const lines = [...legend, ...(note ? [{ label: note, colour: '#555' }] : [])].map(
    ({ label, colour }, index) =>
      `<text x="64" y="${height + 50 + 18 * index}" fill="${colour}" font-size="12">${escapeMarkup(label)}</text>`,
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${width} ${height + 50 + 18 * lines.length}" font-family="sans-serif">`,
    `<rect width="100%" height="100%" fill="#fff"/><text x="8" y="20" font-size="15">${escapeMarkup(title)}</text>`,
    `<g transform="translate(0 30)">${drawn}</g>${lines.join('')}</svg>`,
  ].join('');
}
