import { escapeMarkup, shorten, textWidth, wrapText } from './text.ts';

export interface LegendEntry {
  label: string;
  colour: string;
  shape?: 'line' | 'dashed' | 'area' | 'dot' | 'square' | 'triangle' | 'diamond';
  /** Of an area. */
  opacity?: number;
  /** Of a dashed line, as in stroke-dasharray. */
  dash?: string;
}

const FONT_SIZE = 12;
const LINE_HEIGHT = 18;
const SWATCH_WIDTH = 30;
const GAP = 18;
const LONGEST_LABEL = 160;

/** Drawn about the origin's height, 24 wide. */
function swatch({ colour, shape = 'line', opacity = 0.3, dash = '6 4' }: LegendEntry): string {
  const paint = escapeMarkup(colour);
  switch (shape) {
    case 'area':
      return `<rect y="-6" width="24" height="12" fill="${paint}" fill-opacity="${opacity}"/>`;
    case 'dot':
      return `<circle cx="17" r="4.5" fill="${paint}"/>`;
    case 'square':
      return `<rect x="12.5" y="-4.5" width="9" height="9" fill="${paint}"/>`;
    case 'triangle':
      return `<path d="M17,-6l6,11h-12z" fill="${paint}"/>`;
    case 'diamond':
      return `<path d="M17,-7l4.5,7l-4.5,7l-4.5,-7z" fill="${paint}"/>`;
    case 'dashed':
      return `<path d="M0,0h24" stroke="${paint}" stroke-width="2" stroke-dasharray="${escapeMarkup(dash)}"/>`;
    case 'line':
      return `<path d="M0,0h24" stroke="${paint}" stroke-width="2.5"/>`;
  }
}

/** Entries flow from the left and wrap at the width. */
export function drawLegend(entries: LegendEntry[], width: number): { markup: string; height: number } {
  let markup = '';
  let [left, top, height] = [0, 0, 0];
  for (const entry of entries) {
    const lines = wrapText(shorten(entry.label, LONGEST_LABEL), width - SWATCH_WIDTH, FONT_SIZE);
    const entryWidth = SWATCH_WIDTH + Math.ceil(Math.max(0, ...lines.map((line) => textWidth(line, FONT_SIZE))));
    if (left + entryWidth > width) [left, top] = [0, height];
    const label = lines.map(
      (line, index) => `<text x="${SWATCH_WIDTH}" y="${4 + LINE_HEIGHT * index}">${escapeMarkup(line)}</text>`,
    );
    markup += `<g transform="translate(${left} ${top + LINE_HEIGHT / 2})">${swatch(entry)}${label.join('')}</g>`;
    left += entryWidth + GAP;
    height = Math.max(height, top + LINE_HEIGHT * Math.max(1, lines.length));
  }
  return { markup, height };
}
