import { SaxesParser } from 'saxes';
import type { InputError } from '../../../common/errors.ts';
import { faultAt, type Place } from '../model/model.ts';
import { DECIMAL, MAX_NESTING, type ModelSource } from './draft.ts';

export interface Element {
  tag: string;
  attributes: Record<string, string | undefined>;
  /** Without the label and the descriptive attributes. */
  children: Element[];
  label?: string;
  place: Place;
}

const TOO_DEEP = `elements are nested more than the limit of ${MAX_NESTING} deep; give the inner ones gates of their own`;

const KNOWN_ATTRIBUTES = new Set(
  'name value role unit type min max model level state direction event-tree functional-event xmlns'.split(' '),
);

/** Those that are refused whole, or read in their own way, whatever their attributes. */
const OWN_ATTRIBUTES = /^(opsa-mef|define-phase|define-extern-.*|(.*:)?include)$/;

function checkAttributes({ tag, attributes, place }: Element): void {
  for (const key in attributes) {
    // An attribute in another namespace is some other tool's note.
    if (KNOWN_ATTRIBUTES.has(key) || key.includes(':') || OWN_ATTRIBUTES.test(tag)) continue;
    throw faultAt(place, `unsupported attribute ${key} on <${tag}>`);
  }
}

/** The parser reads no DTD, so entities are neither expanded nor fetched: using one is an error. */
export function parseElements({ file, text }: ModelSource): Element {
  const parser = new SaxesParser();
  const placeAt = (line: number): Place => {
    return () => `${file}, line ${line}`;
  };
  const open: Element[] = [{ tag: '', attributes: {}, children: [], label: undefined, place: placeAt(1) }];
  const takeText = (content: string): void => {
    const { tag } = open[open.length - 1];
    if (tag === 'label') {
      const labelled = open[open.length - 2];
      labelled.label = `${labelled.label ?? ''} ${content}`.replace(/\s+/g, ' ').trim();
    } else if (open.length > 1 && content.trim() !== '') {
      throw faultAt(open[open.length - 1].place, `<${tag}> holds the stray text "${content.trim().slice(0, 40)}"`);
    }
  };
  parser.on('opentag', ({ name: tag, attributes }) => {
    const element: Element = { tag, attributes, children: [], label: undefined, place: placeAt(parser.line) };
    const parent = open[open.length - 1];
    if (open.length > MAX_NESTING) throw faultAt(element.place, TOO_DEEP);
    if (parent.tag === 'label' || (parent.tag === 'attributes' && tag !== 'attribute')) {
      throw unsupported(element, `in <${parent.tag}>`);
    }
    checkAttributes(element);
    if (open.length === 1 || (tag !== 'label' && tag !== 'attributes')) parent.children.push(element);
    open.push(element);
  });
  parser.on('closetag', () => open.pop());
  parser.on('text', takeText);
  parser.on('cdata', takeText);
  parser.on('error', ({ message }) => {
    const cause = message.replace(/^\d+:\d+: |\.$/g, '');
    const note = cause.includes('entity') ? ' (entities are never expanded)' : '';
    throw faultAt(placeAt(parser.line), `not well-formed XML: ${cause}${note}`);
  });
  // XML allows nothing before its declaration, but a pasted file often has a blank line there.
  parser.write(text.replace(/^\uFEFF?(\s*)(<\?xml\s[^>]*\?>)/, '$2$1')).close();
  return open[0].children[0];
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
