import { parseHTML } from 'linkedom';

export function parsePage(markup: string) {
  return parseHTML(markup).document;
}

export function parseSvg(svg: string) {
  return parsePage(`<html><body>${svg}</body></html>`).querySelector('svg');
}

/** The text of each match, on one line. */
export function texts(root: ParentNode, selector: string) {
  return [...root.querySelectorAll(selector)].map(({ textContent }) => textContent.replace(/\s+/g, ' ').trim());
}
