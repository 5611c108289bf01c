import { escapeMarkup } from './text.ts';

/** Markup that is already safe. Everything else placed in an `html` template is escaped. */
export class Html {
  readonly markup: string;

  constructor(markup: string) {
    this.markup = markup;
  }
}

/** `false` and `undefined` print nothing, so that a part can be conditional. */
export type Content = Html | string | number | false | undefined | readonly Content[];

function markupOf(content: Content): string {
  if (content instanceof Html) return content.markup;
  if (content === false || content === undefined) return '';
  return typeof content === 'object' ? content.map(markupOf).join('') : escapeMarkup(String(content));
}

/** A template tag that keeps text as text. Attribute values must be quoted. */
export function html(parts: TemplateStringsArray, ...values: Content[]): Html {
  let markup = '';
  for (const [index, part] of parts.entries()) {
    markup += (part.includes('\n') ? part.replace(/\n\s+/g, '\n') : part) + markupOf(values[index]);
  }
  return new Html(markup);
}
