import * as Plot from '@observablehq/plot';
// The same library as one file, which loads in a third of the time.
import { parseHTML } from 'linkedom/worker';
import { logTickFormat, logTicks } from './log-axis.ts';
import { drawLegend, type LegendEntry } from './svg-legend.ts';
import { innerMarkup } from './svg-markup.ts';
import { escapeMarkup, shorten, textWidth, wrapText } from './text.ts';

export type { LegendEntry };

/** Okabe and Ito's palette, which colour-blind readers can tell apart. */
export const PALETTE = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000', '#999999'];

export interface Figure {
  title: string;
  /** Under the plot, for a caution or a source. */
  note?: string;
  legend?: LegendEntry[];
  /** Observable Plot's options, without its own title, caption, legend or style: those are HTML. */
  plot: Plot.PlotOptions;
}

type DrawnPlot = ReturnType<typeof Plot.plot>;
type SizedOptions = Plot.PlotOptions & { width: number; height: number; marginLeft: number };

/** These three share their metrics, so text wraps alike on every system. */
const FONT_FAMILY = 'Helvetica, Arial, Liberation Sans, sans-serif';
const INK = '#1c2430';
const FONT_SIZE = 12;
const PADDING = 12;
const TITLE = { size: 15, lineHeight: 20, longest: 200, style: 'font-weight="bold"' };
const NOTE = { size: 11.5, lineHeight: 16, longest: 1200, style: 'fill="#55606e"' };
const BOLD_WIDENING = 1.08;
const TICK_SPACING = { x: 56, y: 30 };

function withLogTicks(options: SizedOptions, drawn: DrawnPlot, axis: 'x' | 'y'): SizedOptions {
  const scale = drawn.scale(axis);
  if (scale?.type !== 'log' || options[axis]?.ticks !== undefined) return options;
  const domain = [...(scale.domain ?? [])];
  if (!domain.every((end) => end > 0 && Number.isFinite(end))) return options;
  const [start, end] = [...(scale.range ?? [])];
  const ticks = logTicks(domain, Math.max(2, Math.abs(end - start) / TICK_SPACING[axis]));
  if (ticks.length < 2) return options;
  return { ...options, [axis]: { tickFormat: logTickFormat(ticks), ...options[axis], ticks } };
}

/** Widens the left margin, up to half the plot, where its labels would be cut off. */
function withRoomForLabels(options: SizedOptions, drawn: DrawnPlot): SizedOptions {
  const labels = [...drawn.querySelectorAll('[aria-label="y-axis tick label"][text-anchor="end"] text')];
  const lines = labels.flatMap((label) => {
    const spans = [...label.querySelectorAll('tspan')];
    return spans.length > 0 ? spans : [label];
  });
  const widest = Math.max(0, ...lines.map((line) => textWidth(line.firstChild?.textContent ?? '', FONT_SIZE)));
  const needed = Math.min(Math.ceil(widest) + PADDING, options.width / 2);
  return needed > options.marginLeft ? { ...options, marginLeft: needed } : options;
}

/** Ticks and margins depend on what the library makes of the data, so a plot is drawn again where they need changing. */
function drawPlot(plot: Plot.PlotOptions, width: number, height: number): DrawnPlot {
  const { document } = parseHTML('<!doctype html><html><body></body></html>');
  const { marginLeft = plot.margin ?? 64 } = plot;
  const first: SizedOptions = {
    ...(plot.margin === undefined && { marginTop: 28, marginBottom: 44 }),
    ...plot,
    x: { labelArrow: 'none', labelAnchor: 'center', ...plot.x },
    y: { labelArrow: 'none', ...plot.y },
    figure: false,
    marginLeft,
    width,
    height,
    document,
  };
  const draft = Plot.plot(first);
  const ticked = withLogTicks(withLogTicks(first, draft, 'x'), draft, 'y');
  const drawn = ticked === first ? draft : Plot.plot(ticked);
  const fitted = withRoomForLabels(ticked, drawn);
  return fitted === ticked ? drawn : Plot.plot(fitted);
}

function drawText(lines: string[], top: number, { size, lineHeight, style }: typeof TITLE): string {
  const drawn = lines.map(
    (line, index) => `<text x="${PADDING}" y="${top + size + lineHeight * index}">${escapeMarkup(line)}</text>`,
  );
  return `<g font-size="${size}" ${style}>${drawn.join('')}</g>`;
}

/** A standalone SVG file, which can also be placed in a page: it has no styles, and its ids are its own. */
export function drawFigure({ title, note = '', legend = [], plot }: Figure): string {
  const { width = 720, height = 400 } = plot;
  const [name, caution] = [shorten(title, TITLE.longest), shorten(note, NOTE.longest)];
  const titleLines = wrapText(name, width / BOLD_WIDENING, TITLE.size);
  const noteLines = wrapText(caution, width, NOTE.size);
  const key = drawLegend(legend, width);

  const plotTop = PADDING + TITLE.lineHeight * titleLines.length + 6;
  const legendTop = plotTop + height + 8;
  const noteTop = legendTop + key.height + (key.height > 0 && caution ? 6 : 0);
  const [fullWidth, fullHeight] = [width + 2 * PADDING, noteTop + NOTE.lineHeight * noteLines.length + PADDING];
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${fullWidth}" height="${fullHeight}"`,
    ` viewBox="0 0 ${fullWidth} ${fullHeight}" role="img" aria-label="${escapeMarkup(name)}"`,
    ` font-family="${FONT_FAMILY}" font-size="${FONT_SIZE}" color="${INK}" fill="currentColor">`,
    `<title>${escapeMarkup(name)}</title>`,
    caution && `<desc>${escapeMarkup(caution)}</desc>`,
    `<rect width="${fullWidth}" height="${fullHeight}" fill="#fff"/>`,
    drawText(titleLines, PADDING, TITLE),
    `<g transform="translate(${PADDING} ${plotTop})" text-anchor="middle">`,
    innerMarkup(drawPlot(plot, width, height)),
    `</g><g aria-label="legend" transform="translate(${PADDING} ${legendTop})">${key.markup}</g>`,
    drawText(noteLines, noteTop, NOTE),
    '</svg>\n',
  ].join('');
}
