import { createHash } from 'node:crypto';
import { type Content, Html, html } from './html.ts';
import { PAGE_SCRIPT } from './page-script.ts';
import { PAGE_STYLES } from './page-styles.ts';

export interface Section {
  /** The anchor. Never users' text. */
  id: string;
  title: string;
  /** A shorter title for the contents. */
  label?: string;
  body: Content;
}

export interface Page {
  /** What kind of report it is, shown above the title. */
  kind: string;
  title: string;
  subtitle?: Content;
  /** An `undefined` section is left out. */
  sections: (Section | undefined)[];
  footer?: Content;
}

const hashOf = (source: string): string => `'sha256-${createHash('sha256').update(source).digest('base64')}'`;

/** Only our own script and styles run, and nothing is fetched. Style attributes are blocked too: use classes. */
const POLICY = [
  "default-src 'none'",
  `script-src ${hashOf(PAGE_SCRIPT)}`,
  `style-src ${hashOf(PAGE_STYLES)}`,
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** A whole report: one file that works offline. */
export function page({ kind, title, subtitle, sections: given, footer }: Page): string {
  const sections = given.filter((section) => section !== undefined);
  return html`<!doctype html>
    <html lang="en-GB">
    <head>
      <meta charset="utf-8">
      <meta http-equiv="Content-Security-Policy" content="${new Html(POLICY)}">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <title>${kind}: ${title}</title>
      <style>${new Html(PAGE_STYLES)}</style>
    </head>
    <body>
      <header>
        <p class="kind">${kind}</p>
        <h1>${title}</h1>
        ${subtitle !== undefined && html`<p class="subtitle">${subtitle}</p>`}
      </header>
      <nav aria-label="Contents">
        <div>${sections.map(({ id, title, label = title }) => html`<a href="#${id}">${label}</a>`)}</div>
      </nav>
      <main>${sections.map(({ id, title, body }) => html`<section id="${id}"><h2>${title}</h2>${body}</section>\n`)}</main>
      <footer>Made with firerisk. ${footer}</footer>
      <script>${new Html(PAGE_SCRIPT)}</script>
    </body>
    </html>
  `.markup;
}
