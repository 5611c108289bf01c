// An address as a list of words, each in one spelling.

/** The first of each group stands for the rest. */
function spellings(groups: string): Map<string, string> {
  return new Map(
    groups.split(',').flatMap((group) => {
      const forms = group.trim().split(/\s+/);
      return forms.map((form): [string, string] => [form, forms[0]]);
    }),
  );
}

const STREET_TYPES = spellings(`
  st street str strasse straat saint, av ave avenue avn avenida avda, rd road, dr drive drv doctor, pl place plce platz,
  blvd boulevard bl blv boul bd, ln lane, ct court crt, ter terrace terr tce, pkwy parkway pky pkway py, hwy highway,
  cres crescent cr, sq square, cir circle, cl close, gdns gardens, gr grove, way wy, walk wk, trl trail, aly alley,
  tpke turnpike trnpk tpk, expy expressway expwy, plz plaza, conc concourse, pde parade, ext extension, mews, mall, loop,
  row, weg, laan, plein, gracht, allee, gasse, gatan, vagen, gade, vej, katu`);
/** Types that come before the name. */
const LEADING_TYPES = spellings(
  'rue, calle, via, viale, corso, piazza, rua, chemin ch, impasse, quai, paseo, ul ulica',
);
const DIRECTIONS = spellings(
  'n north, s south so, e east, w west, ne northeast, nw northwest, se southeast, sw southwest',
);
const BLOCK_TYPES = spellings(
  'house hse ho, tower twr, towers, lodge, point pt, mansions, heights hts, apartments apts',
);
const OTHERS = spellings('ft fort, mt mount, pk park, jr junior, ctr center centre, bch beach, gt great, & and');
const ORDINALS =
  `first second third fourth fifth sixth seventh eighth ninth tenth eleventh twelfth thirteenth fourteenth
  fifteenth sixteenth seventeenth eighteenth nineteenth twentieth`.split(/\s+/);
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety'.split(' ');
const SPELLINGS = new Map([
  ...STREET_TYPES,
  ...LEADING_TYPES,
  ...DIRECTIONS,
  ...BLOCK_TYPES,
  ...OTHERS,
  ...ORDINALS.map((word, at): [string, string] => [word, `${at + 1}th`]),
  ...TENS.slice(1).map((word, at): [string, string] => [`${word.slice(0, -1)}ieth`, `${at + 3}0th`]),
]);
const FILLERS = new Set('the of de du des la le les del della di da do van der'.split(' '));
const FLAT_WORDS = new Set('# apt apartment appt app flat flats unit suite ste room rm floor fl flr whg'.split(' '));

const WORD =
  /\d+(?:-\d+(?!\d|st|nd|rd|th))*(?:st|nd|rd|th|½|[a-z](?![a-z]))?|[a-z\u00c0-\u1fff\u3040-\ud7ff]+|[,;&@#/(]/g;
const COMPOUND_TYPE =
  /(?<=...)(?:strasse|str|straat|weg|laan|plein|gracht|platz|allee|gasse|gatan|vagen|gade|vej|katu)$/;

export const isStreetType = (word: string): boolean => STREET_TYPES.has(word);
export const isLeadingType = (word: string): boolean => LEADING_TYPES.has(word);
export const isDirection = (word: string): boolean => DIRECTIONS.has(word);
/** Ends a building's name. */
export const isBlockType = (word: string): boolean => BLOCK_TYPES.has(word) || word === 'ct';
export const startsWithDigit = (word: string | undefined): boolean => word !== undefined && word >= '0' && word < ':';

function plain(text: string): string {
  const lower = text.toLowerCase();
  if (!/[^ -&(-~]|1\/2| -|- /.test(lower)) return lower;
  return lower
    .replace(/½/g, ' 1/2')
    .normalize('NFKD')
    .replace(/[\p{M}'’]/gu, '')
    .replace(/ß/g, 'ss')
    .replace(/(?<=\d) 1\/2\b/g, '½')
    .replace(/(?<=\d) ?\p{Pd} ?(?=\d)/gu, '-');
}

/** How many words from here name a flat or a floor. */
function flatWords(raw: string[], at: number): number {
  const word = raw[at];
  const next = at + 1 < raw.length ? raw[at + 1] : undefined;
  if (startsWithDigit(word)) return (next === 'floor' || next === 'fl') && /\D\D$/.test(word) ? 2 : 0;
  if (!FLAT_WORDS.has(word) || next === undefined) return 0;
  // "#12 Main Street" is a house.
  if (word === '#' && at === 0 && !raw.slice(2, 4).some(startsWithDigit)) return 1;
  if (next === '#' || next === 'no') return 3;
  if (startsWithDigit(next)) return 2;
  return next.length === 1 ? 2 + Number(startsWithDigit(raw[at + 2]) && !/^\p{L}/u.test(raw[at + 3] ?? '')) : 0;
}

/** Without flats and floors. An ordinal ends in "th" whatever its number, which keeps it apart from a house's number. */
export function addressWords(text: string): string[] {
  const raw = plain(text).match(WORD) ?? [];
  const found: string[] = [];
  for (let at = 0; at < raw.length; at++) {
    const word = raw[at];
    const skipped = flatWords(raw, at);
    if (skipped > 0) at += skipped - 1;
    else if (startsWithDigit(word)) found.push(word.length > 2 ? word.replace(/(st|nd|rd)$/, 'th') : word);
    else if (word === 'to' && startsWithDigit(found.at(-1)) && startsWithDigit(raw[at + 1])) {
      found[found.length - 1] += `-${raw[++at]}`;
    } else if (word.endsWith('ty') && TENS.includes(word) && ORDINALS.slice(0, 9).includes(raw[at + 1])) {
      found.push(`${TENS.indexOf(word) + 2}${SPELLINGS.get(raw[++at])}`);
    } else if (!FILLERS.has(word)) {
      const spelling = SPELLINGS.get(word);
      const typeAt = spelling === undefined && word.length > 5 ? word.search(COMPOUND_TYPE) : -1;
      if (typeAt > 0) found.push(word.slice(0, typeAt), SPELLINGS.get(word.slice(typeAt)) as string);
      else found.push(spelling ?? word);
    }
  }
  return found;
}
