// Writes the plotting library's elements as XML. The DOM's own writer follows HTML's looser rules for escaping.
import { createHash } from 'node:crypto';
import { escapeMarkup } from './text.ts';

const ELEMENT_NODE = 1;
const GEOMETRY = /^(d|transform|points|[cd]?[xy][12]?|r[xy]?|width|height)$/;
const LONG_DECIMAL = /-?\d+\.\d{3,}(e-\d+)?|-?\d+(\.\d+)?e-\d+/g;
const GENERATED_ID = /(?<= id="|="url\(#)plot-[a-z]+-\d+/g;

/** A hundredth of a pixel is invisible, and the digits beyond it can differ between Node versions. */
function rounded(value: string): string {
  return value.replace(LONG_DECIMAL, (number) => String(Math.round(Number(number) * 100) / 100));
}

function attributesOf(element: Element): string {
  // A page's content security policy would block a style attribute.
  return [...element.attributes]
    .filter(({ name }) => name !== 'style')
    .map(({ name, value }) => ` ${name}="${escapeMarkup(GEOMETRY.test(name) ? rounded(value) : value)}"`)
    .join('');
}

function markupOf(node: Node): string {
  if (node.nodeType !== ELEMENT_NODE) return escapeMarkup(node.textContent ?? '');
  const element = node as Element;
  const name = element.localName;
  if (name === 'style') return '';
  const content = [...element.childNodes].map(markupOf).join('');
  return `<${name}${attributesOf(element)}${content ? `>${content}</${name}>` : '/>'}`;
}

/** The library numbers clip paths and markers by how many it has ever drawn. Ours depend on the drawing alone. */
function withStableIds(markup: string): string {
  const order = [...new Set(markup.match(GENERATED_ID))];
  if (order.length === 0) return markup;
  const renamed = (prefix: string): string => markup.replace(GENERATED_ID, (id) => `${prefix}-${order.indexOf(id)}`);
  return renamed(`plot-${createHash('sha256').update(renamed('')).digest('hex').slice(0, 10)}`);
}

/** What is inside a drawn plot's svg element. */
export function innerMarkup(plot: Element): string {
  return withStableIds([...plot.childNodes].map(markupOf).join(''));
}
