// Columns of shares, which come as fractions, percentages or, for deprivation, deciles that may run either way.
import { plainWords } from '../../tables/cells/values.ts';
import type { ColumnStyle } from '../rows/reading.ts';
import { numberInShare } from '../rows/shares.ts';
import type { ColumnProfile } from './profile.ts';

const PERCENT = /%|％|pct|percent|prozent|pourcent|porcent/;
const SHARE = /share|proportion|fraction|anteil|aandeel|\b(part|taux)\b|率|割合|比例|비율/;
/** `near` marks a figure that is close to the field's meaning, but is not it. */
const TOPICS: { field: string; topic: RegExp; near?: boolean }[] = [
  { field: 'mobility_impaired_share', topic: /mobilit|wheelchair|gehbehindert/ },
  { field: 'mobility_impaired_share', topic: /disab(?!.*\d)/, near: true },
  { field: 'aged_65_share', topic: /^(?!.*(disab|under|\blt|below|<|65 ?(to )?\d\d)).*(?<!\d)65(?!\d)|高齢化/ },
  { field: 'aged_65_share', topic: /aged? ?6[02] ?(plus|(and|or) o)|over 6[02]|elderly|senior|pension/, near: true },
  { field: 'wall_share', topic: /^(?!.*(window|glaz|insulated)).*(clad|wall|facade|\bacm\b)/ },
];
const DEPRIVATION = /depriv|^(s|w|ni)?imdm?(?![a-z])|\bimd\b|nz ?dep|seifa|\birsa?d\b|\badi\b/;
const RANK_COUNTS = { decile: 10, quintile: 5, quartile: 4, vigintile: 20, percentile: 100 };
/** The British and Australian indices count from the most deprived; New Zealand's and the US ADI from the least. */
const MOST_FIRST = /(?<![a-z])(s|w|ni)?imdm?(?![a-z])|multiple depriv|seifa|\birsa?d\b/;
const LEAST_FIRST = /nz ?dep|\badi\b|area deprivation index/;
const UNKNOWN_SCALE =
  'it is not from 0 to 1, and nothing says which end is the most deprived. Head it like "deprivation decile (1 = most deprived)"';

export function shareNamed(column: string): { field: string; near?: boolean } | undefined {
  const name = plainWords(column.replace(/(?<=\d) ?\+/, ' plus').replace('<', ' under ')).trim();
  if (DEPRIVATION.test(name)) return { field: 'deprivation' };
  const isShare = PERCENT.test(column.toLowerCase()) || SHARE.test(name);
  return isShare ? TOPICS.find(({ topic }) => topic.test(name)) : undefined;
}

/** Whether 1 is the most deprived, as a header or a cell such as "10 - least deprived" says. */
function statedDirection(text: string): boolean | undefined {
  const [, rank, end] = /\b(\d{1,3}) (?:is |being )?(?:the )?(most|least)\b/.exec(plainWords(text)) ?? [];
  return rank === undefined ? undefined : Number(rank) <= 1 === (end === 'most');
}

function deprivationStyle(heading: string, profile: ColumnProfile, rows: number, above: number): ColumnStyle {
  const name = plainWords(heading);
  const [kind, count] = Object.entries(RANK_COUNTS).find(([word]) => name.includes(word)) ?? [];
  const isIndex = MOST_FIRST.test(name) || /score|rank/.test(name) || statedDirection(heading) === false;
  if (count === undefined && above * 2 < Math.max(1, rows) && !isIndex) return { scale: 1 };
  const stated = [heading, ...profile.cells.map(String)].map(statedDirection).find((first) => first !== undefined);
  const mostFirst = stated ?? (LEAST_FIRST.test(name) ? false : MOST_FIRST.test(name) || undefined);
  if (count === undefined || mostFirst === undefined) return { scale: 1, unreadable: UNKNOWN_SCALE };
  const assumed = `was read with ${kind} 1 as the ${mostFirst ? 'most' : 'least'} deprived, as that index is published`;
  return { scale: 1, ranks: { count, mostFirst }, ...(stated === undefined && { assumed }) };
}

export function shareStyle(field: string, heading: string, profile: ColumnProfile): ColumnStyle {
  // Rows are counted, and not different values, so that one total or slip cannot set the column's scale.
  const [rows, above] = [0, 1].map((least) =>
    profile.rowsWhere((cell) => {
      const found = numberInShare(cell);
      return found !== undefined && !found.isPercent && found.value > least;
    }),
  );
  if (field === 'deprivation') return deprivationStyle(heading, profile, rows, above);
  const saysPercent = PERCENT.test(heading.toLowerCase());
  const isMostlyAbove = above * 2 > rows;
  if (isMostlyAbove || (saysPercent && above > 0)) {
    const assumed = `has ${isMostlyAbove ? '' : 'a few '}values above 1, and was read as percentages`;
    return { scale: 0.01, heading, ...(!(saysPercent && isMostlyAbove) && { assumed }) };
  }
  const isDoubtful = saysPercent && rows > 0;
  return {
    scale: 1,
    heading,
    ...(isDoubtful && { assumed: 'has no value above 1, and was read as fractions: 0.5 is 50%' }),
  };
}
