import * as Plot from '@observablehq/plot';
import { parseXml } from '@rgrove/parse-xml';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { logTickFormat, logTicks } from '../../../core/report/log-axis.ts';
import { drawFigure } from '../../../core/report/svg.ts';
import { shorten, textWidth, wrapText } from '../../../core/report/text.ts';
import { SCRIPT_NAME } from './fixture.ts';
import { parseSvg, texts } from './reading.ts';

const POINTS = [
  [1, 3e-8],
  [40, 2e-3],
];

/** Puts the text everywhere that text can go. */
function figureWith(text: string) {
  return drawFigure({
    title: text,
    note: text,
    legend: [{ label: text, colour: '#0072b2' }],
    plot: {
      x: { label: text },
      marks: [Plot.text([text], { x: 1, y: 1, title: () => text, ariaLabel: () => text, ariaDescription: text })],
    },
  });
}

const clipped = (width: number) =>
  drawFigure({ title: 'Clipped', plot: { width, marks: [Plot.line(POINTS, { clip: true, markerEnd: 'arrow' })] } });
const idsOf = (svg: string) => [...svg.matchAll(/ id="([^"]+)"/g)].map(([, id]) => id);

describe('drawFigure', () => {
  it('is well-formed XML whatever the text holds', () => {
    const awkward = fc.constantFrom(
      '<',
      '&',
      '"',
      ']]>',
      '&nbsp;',
      '\0',
      '\x1b',
      '\u00a0',
      '\ud800',
      '\uffff',
      '😀',
      'a',
    );
    const text = fc.oneof(fc.string({ unit: awkward }), fc.string({ unit: 'binary' }));
    fc.assert(
      fc.property(text, (given) => {
        const svg = figureWith(given);
        expect(parseXml(svg).root?.name).toBe('svg');
        expect(Buffer.from(svg).toString()).toBe(svg);
      }),
      { numRuns: 60 },
    );
  });

  it('keeps markup as text, and names itself for a screen reader', () => {
    const svg = parseSvg(figureWith(SCRIPT_NAME));
    expect(svg.querySelector('script')).toBeNull();
    expect(texts(svg, 'text').filter((text) => text.startsWith(SCRIPT_NAME))).toHaveLength(5);
    expect(parseXml(figureWith(SCRIPT_NAME)).root?.attributes).toMatchObject({
      role: 'img',
      'aria-label': SCRIPT_NAME,
    });
  });

  it('gives the same bytes each time, with ids that no other figure shares', () => {
    const [first, other, again] = [clipped(500), clipped(600), clipped(500)];
    expect(again).toBe(first);
    expect(idsOf(first)).toHaveLength(2);
    for (const id of idsOf(first)) {
      expect(first).toContain(`url(#${id})`);
      expect(other).not.toContain(id);
    }
  });

  it('has no styles, which would leak into a page or break its policy', () => {
    const marks = [Plot.dot(POINTS, { mixBlendMode: 'multiply' })];
    expect(drawFigure({ title: 'Plain', plot: { marks } })).not.toMatch(/<style| style=/);
  });

  it('labels a log axis at powers of ten', () => {
    const svg = parseSvg(drawFigure({ title: 'Log', plot: { y: { type: 'log' }, marks: [Plot.line(POINTS)] } }));
    expect(texts(svg, '[aria-label="y-axis tick label"] text')).toEqual(['10⁻⁷', '10⁻⁶', '10⁻⁵', '10⁻⁴', '10⁻³']);
  });

  it('makes room for long labels on the left', () => {
    const label = 'Not complying with the instructions';
    const svg = parseSvg(drawFigure({ title: 'Bars', plot: { marks: [Plot.barX([1], { y: () => label })] } }));
    expect(Number(svg.querySelector('[aria-label="bar"] rect')?.getAttribute('x'))).toBeGreaterThan(
      textWidth(label, 12),
    );
  });

  it('grows to hold a long legend and note', () => {
    const legend = Array.from({ length: 16 }, (_, index) => ({ label: `Trial design ${index}`, colour: '#000' }));
    const svg = parseSvg(drawFigure({ title: 'Tall', legend, note: 'A caution. '.repeat(40), plot: {} }));
    const noteLines = [...svg.lastElementChild.children];
    expect(svg.querySelectorAll('[aria-label="legend"] path')).toHaveLength(16);
    expect(noteLines.length).toBeGreaterThan(2);
    expect(Number(noteLines.at(-1).getAttribute('y'))).toBeLessThan(Number(svg.getAttribute('height')));
  });
});

describe('log ticks', () => {
  it.each([
    [[0.8, 50], 10, ['1', '2', '5', '10', '20', '50']],
    [[1e4, 100], 3, ['100', '1,000', '10,000']],
    [[1e-12, 1], 4, ['10⁻¹²', '10⁻⁹', '10⁻⁶', '10⁻³', '10⁰']],
    [[1e-5, 6e-5], 10, ['10⁻⁵', '2×10⁻⁵', '5×10⁻⁵']],
  ])('of %j, at most %i', (domain, most, labels) => {
    const ticks = logTicks(domain, most);
    expect(ticks.map((tick) => logTickFormat(ticks)(tick))).toEqual(labels);
  });
});

describe('text', () => {
  it('wraps within the width and loses nothing', () => {
    fc.assert(
      fc.property(fc.string({ unit: 'grapheme', maxLength: 200, size: 'max' }), (text) => {
        const lines = wrapText(text, 100, 12);
        expect(lines.join('').replace(/\s/g, '')).toBe(text.replace(/\s/g, ''));
        for (const line of lines) expect(textWidth(line, 12)).toBeLessThanOrEqual(100);
      }),
    );
  });

  it('shortens to one line without splitting a character', () => {
    expect(shorten(' Mill\r\n Lane ', 20)).toBe('Mill Lane');
    expect(shorten('ab😀😀', 4)).toBe('ab…');
  });
});
