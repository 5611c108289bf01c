import { parseXml, XmlElement, XmlError, XmlText } from '@rgrove/parse-xml';
import { InputError } from '../../common/errors.ts';
import { faultAt, type Place } from '../model/model.ts';
import { MAX_NESTING, type ModelSource } from './draft.ts';

export interface Element {
  tag: string;
  attributes: Record<string, string | undefined>;
  /** Without the label and the descriptive attributes. */
  children: Element[];
  label?: string;
  place: Place;
}

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const TOO_DEEP = `elements are nested more than the limit of ${MAX_NESTING} deep; give the inner ones gates of their own`;

const KNOWN_ATTRIBUTES = new Set(
  'name value role unit type min max model level state direction event-tree functional-event xmlns'.split(' '),
);

/** Those that are refused whole, or read in their own way, whatever their attributes. */
const OWN_ATTRIBUTES = /^(opsa-mef|define-phase|define-extern-.*|(.*:)?include)$/;

function lineAt(text: string, offset: number): number {
  return text.slice(0, offset).split(/\r\n?|\n/).length;
}

function convert(node: XmlElement, source: ModelSource, depth: number): Element {
  const { name: tag, attributes, start } = node;
  const place: Place = () => `${source.file}, line ${lineAt(source.text, start)}`;
  if (depth > MAX_NESTING) throw faultAt(place, TOO_DEEP);
  for (const key in attributes) {
    // An attribute in another namespace is some other tool's note.
    if (KNOWN_ATTRIBUTES.has(key) || key.includes(':') || OWN_ATTRIBUTES.test(tag)) continue;
    throw faultAt(place, `unsupported attribute ${key} on <${tag}>`);
  }
  const element: Element = { tag, attributes, children: [], label: undefined, place };
  for (const child of node.children) {
    if (child instanceof XmlElement) {
      if (child.name === 'label') element.label = child.text.replace(/\s+/g, ' ').trim();
      else if (child.name !== 'attributes') element.children.push(convert(child, source, depth + 1));
    } else if (child instanceof XmlText && child.text.trim() !== '') {
      throw faultAt(place, `<${tag}> holds the stray text "${child.text.trim().slice(0, 40)}"`);
    }
  }
  return element;
}

/** The parser reads no DTD, so entities are neither expanded nor fetched: using one is an error. */
export function parseElements({ file, text }: ModelSource): Element {
  // XML allows nothing before its declaration, but a pasted file often has a blank line there.
  const source = { file, text: text.replace(/^\uFEFF?(\s*)(<\?xml\s[^>]*\?>)/, '$2$1') };
  try {
    return convert(parseXml(source.text, { includeOffsets: true }).root as XmlElement, source, 0);
  } catch (error) {
    if (error instanceof RangeError) throw new InputError(`${file}: ${TOO_DEEP}`);
    if (!(error instanceof XmlError)) throw error;
    const cause = error.message.replace(/ \(line \d+, column \d+\)[\s\S]*/, '');
    const note = cause.startsWith('Named entity') ? ' (entities are never expanded)' : '';
    throw new InputError(`${file}, line ${error.line}: not well-formed XML: ${cause}${note}`);
  }
}

export function unsupported(element: Element, where: string): InputError {
  return faultAt(element.place, `unsupported element <${element.tag}> ${where}`);
}

export function attribute(element: Element, name: string): string {
  const value = element.attributes[name]?.trim();
  if (!value) throw faultAt(element.place, `<${element.tag}> needs the attribute ${name}`);
  return value;
}

export function numberAttribute(element: Element, name: string): number {
  const text = attribute(element, name);
  if (!DECIMAL.test(text) || !Number.isFinite(Number(text))) {
    throw faultAt(element.place, `${name}="${text}" is not a number; write it as 0.25 or 2.5e-1`);
  }
  return Number(text);
}

export function countAttribute(element: Element, name: string): number {
  const value = numberAttribute(element, name);
  if (!Number.isInteger(value) || value < 0)
    throw faultAt(element.place, `${name} must be a whole number, not ${value}`);
  return value;
}

export function truthOf(element: Element): boolean {
  const text = attribute(leaf(element), 'value');
  if (!/^(true|false|0|1)$/i.test(text)) throw faultAt(element.place, `value="${text}" is neither true nor false`);
  return /^(true|1)$/i.test(text);
}

export function childrenOf(element: Element, counts: number[]): Element[] {
  const { tag, children, place } = element;
  if (counts.includes(children.length)) return children;
  const found = children.slice(0, 12).map((child) => ` <${child.tag}>`);
  throw faultAt(place, `<${tag}> takes ${counts.join(' or ')} inner elements, not ${children.length}${found.join('')}`);
}

export function onlyChild(element: Element): Element {
  return childrenOf(element, [1])[0];
}

export function leaf(element: Element): Element {
  if (element.children.length > 0) throw unsupported(element.children[0], `in <${element.tag}>`);
  return element;
}

/** The children, where there must be some and all of one kind. */
export function childrenTagged(element: Element, tag: string): Element[] {
  const other = element.children.find((child) => child.tag !== tag);
  if (other) throw unsupported(other, `in <${element.tag}>`);
  if (element.children.length === 0) throw faultAt(element.place, `<${element.tag}> needs at least one <${tag}>`);
  return element.children;
}

/** What every definition has. */
export function headingOf(element: Element): { name: string; label?: string; place: Place } {
  return { name: attribute(element, 'name'), label: element.label, place: element.place };
}
