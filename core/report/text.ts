// XML cannot hold these even as references. With the u flag, the surrogate range matches only unpaired halves.
// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what is being replaced
const NOT_IN_XML = /[\0-\x08\v\f\x0e-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]/gu;
/** Left open, one of these would reverse our own words after the user's. */
const DIRECTION_OVERRIDES = /[\u202a-\u202e\u2066-\u2069]/g;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

/** Makes any text safe as the content or a quoted attribute of an HTML or XML element. */
export function escapeMarkup(text: string): string {
  return text
    .replace(NOT_IN_XML, '\ufffd')
    .replace(DIRECTION_OVERRIDES, '')
    .replace(/[&<>"']/g, (character) => ENTITIES[character]);
}

/** One line of at most `most` characters, ending in an ellipsis where it was cut. */
export function shorten(text: string, most: number): string {
  const line = text.replace(/\s+/g, ' ').trim();
  if (line.length <= most) return line;
  return `${line.slice(0, most - 1).replace(/[\ud800-\udbff ]$/, '')}…`;
}

/** In ems, close to Helvetica's and erring wide: no font is at hand to measure. */
function characterWidth(character: string): number {
  if (/[ijlft.,:;!|'’ I/]/.test(character)) return 0.28;
  if (/[r()-]/.test(character)) return 0.34;
  if (/[mwMW%@…]/.test(character)) return 0.92;
  if (/[\p{Lu}&]/u.test(character)) return 0.72;
  return character >= '\u2e80' ? 1.05 : 0.56;
}

export function textWidth(text: string, fontSize: number): number {
  let ems = 0;
  for (const character of text) ems += characterWidth(character);
  return ems * fontSize;
}

/** Breaks text into lines that fit a width: between words, or inside one that is longer than a line. */
export function wrapText(text: string, width: number, fontSize: number): string[] {
  const lines: string[] = [];
  let line = '';
  for (const word of text.split(/\s+/).filter(Boolean)) {
    const pieces = textWidth(word, fontSize) > width ? [...word] : [word];
    for (const [index, piece] of pieces.entries()) {
      const longer = line && index === 0 ? `${line} ${piece}` : line + piece;
      const fits = !line || textWidth(longer, fontSize) <= width;
      if (!fits) lines.push(line);
      line = fits ? longer : piece;
    }
  }
  return line ? [...lines, line] : lines;
}
