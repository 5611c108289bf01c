// The name of each column, from a header of one row or several.
import { cleanText, squash } from './cells/values.ts';
import { type HeaderScore, type RawRecord, textOf } from './records.ts';

interface HeaderShape {
  length: number;
  units?: RawRecord;
  /** False where the upper row may be only a line of titles, whose words are then added only where they are needed. */
  areAllNames: boolean;
}

/** Each column's names from the top down. A heading reaches as far as it is merged, or else up to the next one. */
function pathsOf(rows: RawRecord[], length: number): string[][] {
  const texts = rows.map(({ cells }) =>
    Array.from({ length }, (_, place) => cleanText(textOf(cells[place])).replace(/\s+/g, ' ')),
  );
  const reaching = rows.map(() => ({ text: '', end: 0 }));
  return Array.from({ length }, (_, place) => {
    const path: string[] = [];
    let isNewGroup = false;
    for (const [level, { spans }] of rows.entries()) {
      const text = texts[level][place];
      const hasNameBelow = texts.slice(level + 1).some((lower) => lower[place] !== '' && lower[place] !== text);
      const end = spans?.size ? (spans.get(place) ?? place) : length;
      if (text !== '' || isNewGroup) reaching[level] = { text, end: hasNameBelow || spans?.has(place) ? end : place };
      isNewGroup ||= text !== '' && text !== texts[level][place - 1];
      const name = text || (hasNameBelow && place <= reaching[level].end ? reaching[level].text : '');
      if (name !== '' && name !== path.at(-1)) path.push(name);
    }
    return path;
  });
}

/** The fullest name that the caller knows: "Storeys Above ground", but "Storeys" under "Size". */
function bestName(path: string[], isShared: boolean, areAllNames: boolean, score: HeaderScore): string {
  const forms = path.map((_, start) => path.slice(start).join(' '));
  const [whole = '', own = ''] = [forms[0], forms.at(-1)];
  if (forms.length < 2 || isShared) return whole;
  const heading = path[path.length - 2];
  // Two sizes make one name, as "Flats" under "Floor area" does, which is no count of flats.
  if (score([heading]) === 2 && score([own]) === 2) return whole;
  const scores = forms.map((form) => score([form]));
  const best = Math.max(...scores);
  if (best > 0) return scores.at(-1) === best && !areAllNames ? own : forms[scores.indexOf(best)];
  return areAllNames || score([heading]) > 0 ? whole : own;
}

function withUnit(name: string, below: string): string {
  const unit = below.replace(/^[[(]|[\])]$/g, '');
  return /m2|ft|feet|sq|sf/.test(squash(unit)) && !squash(name).endsWith(squash(unit)) ? `${name} (${unit})` : name;
}

export function columnNames(
  rows: RawRecord[],
  { length, units, areAllNames }: HeaderShape,
  score: HeaderScore,
): string[] {
  const paths = pathsOf(rows, length);
  const lasts = paths.map((path) => path.at(-1));
  return paths.map((path, place) => {
    const isShared = lasts.indexOf(lasts[place]) !== lasts.lastIndexOf(lasts[place]);
    return withUnit(bestName(path, isShared, areAllNames, score), textOf(units?.cells[place]));
  });
}
