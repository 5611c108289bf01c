import type { WallClass, WallMaterial } from '../../parameters/vocabulary.ts';
import { isUnknown, parseYesNo, plainWords, squash } from '../../tables/cells/values.ts';
import { type CellReader, type ColumnStyle, UNKNOWN } from './reading.ts';

type Wall = WallClass | WallMaterial;

const BEST_TO_WORST: unknown[] = [
  'non_combustible',
  'render',
  'clad',
  'hpl',
  'timber',
  'combustible',
  'acm',
  'highly_combustible',
] satisfies Wall[];

const COMPOSITE = /\b(acm|acp|mcm)s?\b|(alumin\w+|metal|zinc|copper) composite|alucobond|reynobond|복합패널/;
const RATED_SAFE = /\b(non|not|in|nicht) ?(combust|flamm|brennbar)|limited combust|\b(a ?[12])\b|不燃|불연/;
/** It says nothing of the face of the wall. */
const INERT_LAYER = /mineral|(rock|stone|glass) ?wool|^(fibre|none|no insulation)$/;
const FOAM = /\b(eps|xps|pir|pur)\b|polysty|polyure|polyiso|phenolic|foam|styropor|드라이비트/;

/** The first that fits decides. */
const MATERIALS: [RegExp, Wall][] = [
  [/(highly|very) (combust|flamm)|polyeth/, 'highly_combustible'],
  [
    /combust|flamm|brennbar|unsafe|plastic|\bu?pvc|vinyl|\b[gf]rp\b|fib(re|er) ?glass|(green|living) wall|可燃|가연/,
    'combustible',
  ],
  [FOAM, 'combustible'],
  [/\bhpl\b|pressure laminate|trespa/, 'hpl'],
  [/timber|wood|cedar|larch|weatherboard|\bbois|holz|madera|\bhout|木|목재/, 'timber'],
  [/render|\b(etics|eifs|ewi|wdvs)\b|stucco|enduit|crepi|putz/, 'render'],
  [/composite|sandwich|insulated panel|curtain wall/, 'clad'],
  [
    /brick|masonry|concrete|stone|block|\btile|terracotta|ceramic|slate|cement|glass|glaz|metal|steel|alumin|zinc|copper|granite|brique|beton|pierre|ziegel|klinker|mauerwerk|stein|ladrillo|hormigon|baksteen|コンクリート|タイル|混凝土|砖|콘크리트|벽돌|석재/,
    'non_combustible',
  ],
  [/\bclad|rain ?screen|panel|siding|bardage/, 'clad'],
];

export function worstWall(walls: unknown[]): Wall | undefined {
  return BEST_TO_WORST[Math.max(...walls.map((wall) => BEST_TO_WORST.indexOf(wall)))] as Wall | undefined;
}

/** A metal composite panel is as good as its core: England's category 3 is plain polyethylene, and 2 is retarded. */
function compositeClass(text: string): Wall {
  if (/\b(cat|category) ?3\b|\bpe\b|polyeth|unmodified/.test(text) && !/retard|\bfr\b/.test(text))
    return 'highly_combustible';
  if (/\b(cat|category) ?2\b|retard|\bfr\b/.test(text)) return 'combustible';
  return /\b(cat|category) ?1\b/.test(text) || RATED_SAFE.test(text) ? 'non_combustible' : 'acm';
}

function materialOf(text: string): Wall | undefined {
  if (/^(no|not) clad(ding)?$|^unclad$/.test(text)) return 'non_combustible';
  if (/\bnon (acm|hpl)\b/.test(text)) return materialOf(text.replace(/\bnon (acm|hpl)\b/g, '')) ?? 'clad';
  if (COMPOSITE.test(text)) return compositeClass(text);
  if (RATED_SAFE.test(text)) return 'non_combustible';
  return MATERIALS.find(([pattern]) => pattern.test(text))?.[1];
}

/** The worst of a list of materials. A list with a part that is not known is never called safe. */
function wallIn(cell: string): Wall | undefined {
  // A panel's core or category may stand after a comma, and still belongs to the panel.
  const parts = cell
    .replace(/(?:[,;]| with) ?(?=(?:an? )?(?:cat|pe\b|fr\b|a[12]\b|polyeth|unmod|fire.retard))/gi, ' ')
    .replace(/(s[123]), ?(d[012])/gi, '$1 $2')
    .split(/[,;/|+&\n]| (?:and|with|over|on) /i)
    .map((part) => plainWords(part).trim())
    .filter((part) => /\p{L}/u.test(part) && !(INERT_LAYER.test(part) && !COMPOSITE.test(part)))
    .filter((part) => !/^(no|without) (?!clad)|\b(removed|replaced|remediated)$/.test(part));
  const walls = parts.map(materialOf);
  const worst = worstWall(walls);
  return worst === 'non_combustible' && walls.includes(undefined) ? undefined : worst;
}

export function wallReader({ heading = 'wall' }: ColumnStyle): CellReader {
  const named = materialOf(plainWords(heading).trim());
  return (cell) => {
    const text = String(cell).slice(0, 1000);
    if (isUnknown(text)) return UNKNOWN;
    const own = BEST_TO_WORST.find((wall) => squash(String(wall)) === squash(text));
    if (own) return { value: String(own) };
    if (named === 'acm' && /^(cat\w* ?)?[123]$/i.test(text) && /cat|type/i.test(heading)) {
      return { value: compositeClass(`category ${text.at(-1)}`) };
    }
    const answer = named && !/\d/.test(text.replace(/^[01]$/, '')) ? parseYesNo(text) : undefined;
    if (answer) return { value: named };
    // No ACM leaves every other material open. No cladding at all, or none that burns, does not.
    if (answer === false) return named === 'clad' || named === 'combustible' ? { value: 'non_combustible' } : UNKNOWN;
    const value = wallIn(named === 'acm' && /core|^(pe|fr)$/i.test(text) ? `acm ${text}` : text);
    if (value) return { value };
    const saysNothing =
      INERT_LAYER.test(plainWords(text)) || /other|unknown|removed|replaced|remediated|^no /i.test(text);
    return saysNothing
      ? UNKNOWN
      : { fault: 'wall must be a class, or a material such as brick, render, timber, HPL or ACM' };
  };
}
