// Whether a building's use, as a register words it, is a home. A mixed use is one: people sleep there.
import { plainWords } from '../../tables/cells/values.ts';

/** Each entry matches the start of a word, or anywhere if it begins with *. A final $ ends the word. */
function anyWord(list: string): string {
  const entries = list.trim().split(/\s+/);
  const source = entries.map((entry) => (entry.startsWith('*') ? entry.slice(1) : `(?<!\\p{L})${entry}`));
  return `(?:${source.join('|').replaceAll('$', '(?!\\p{L})').replaceAll('_', ' ?')})`;
}

function wordsPattern(list: string, flags = ''): RegExp {
  return new RegExp(anyWord(list), `u${flags}`);
}

/** Nouns that are homes whatever describes them, as in "college apartments". */
const DWELLINGS = `
  residences?$ dwelling apartment apt flats?$ housing maisonette bungalow duplex triplex tenement dormitor hmo$ multi_family
  single_family two_family assisted_living nursing_home care_home logement appartement immeuble_collectif *wohnung
  *wohnhaus *wohngebaude *wohnheim *familienhaus reihenhaus vivienda *woning *住宅 *住居 *住家 *公寓 *宿舍 *寄宿舎 *マンション
  *アパート *주택 *아파트 *다세대 *연립 *기숙사`;
/** Words that tell of a home only if nothing else is named: a boiler house is none. */
const HOMELY = `
  resid domestic famil houses?$ homes?$ condo town_house farm_house terrace tower_block sheltered senior student convert
  conversion retirement habita maison *wohn plurifamiliar unifamiliar multifamiliar *woon abita bostad *bolig *mieszk
  bytov asuin konut *квартир *общежит *жил *居住 *주거`;
const MIXED = 'residential_hotel apartment_hotel mixed mixte gemischt mixto misto *住商 *商住 *주상복합';
/** Beside "residential" with no word between, these make a mixed use. */
const TRADES = 'offices?$ commerc retail shops?$ business industr gewerbe geschaft comerci *商業 *商业 *店舗';
const OTHER_USES = `${TRADES}
  shop stores?$ supermarket mall$ restaurant cafe hotel motel school college universit campus education k_12 hospital
  clinic medical laborator factory manufactur workshop storage distribution *garage parking car_park car_port church
  worship mosque temple religi library museum theat cinema gym sport recreation entertainment stadium pavilion
  community_cent community_hall senior_cent student_cent student_union family_cent day_cent health_cent substation utility
  station agricultur barn$ sheds?$ outbuilding ancillary boiler pump plant_room laundry depot showroom data_cent bank$
  dealership wholesale prison convention performing_art casino daycare day_care public_service land$ vacant_lot pool$
  bureau entrepot ecole eglise agricole annexe stationnement terrain *buro *schule kirche lager fabrik *parkhaus
  *nebengebaude *schuppen *stellplatz oficina almacen escuela iglesia aparcamiento estacionam garaje garagem trastero
  agrari kantoor winkel onderwijs bijeenkomst logies gezondheidszorg berging uffici negozi scuola autorimessa *гараж *склад
  *офис *школ *магазин *事務所 *工場 *倉庫 *学校 *病院 *駐車場 *車庫 *物置 *展示場 *ホテル *办公 *辦公 *工业 *工業 *工廠 *厂房 *仓库
  *车库 *學校 *医院 *醫院 *酒店 *停車場 *업무시설 *근린생활 *판매시설 *공장 *창고 *학교 *교육연구 *의료시설 *숙박시설 *종교시설 *주차장`;

const NOT =
  anyWord(`non no not without excluding except other_than ohne keine? nicht sans hors pas sin nao sem senza niet
  geen zonder ikke icke ej uden uten utan ei nie ne bez без не`);
const BETWEEN = '(?: (?:a|ad|as|d|de|di|for|para|pour|til|voor|zu|zum|any|use|used|uso|usage|destine|destinado|fins))*';
const HOME_WORD = anyWord(`${DWELLINGS} ${HOMELY}`.replaceAll('*', '')).replaceAll('(?<!\\p{L})', '');
/** A home word that is denied, by a word before it or by a prefix. */
const DENIED = new RegExp(
  `${NOT}(?:${BETWEEN} )?${HOME_WORD}\\p{L}*|[非비](?:住宅|住居|住家|居住|주거|주택)|住宅以外|konut d[iı]s[iı]|(?:un|on|ni(?:ch|e)t )(?:bewo[oh]n|inhabit)\\p{L}*|nebytov\\p{L}*`,
  'gu',
);
const LACKED = new RegExp(`${NOT} ${anyWord(OTHER_USES)}\\p{L}*`, 'gu');
/** Parking for flats is parking. */
const SERVING = new RegExp(`(${anyWord(OTHER_USES)}\\p{L}*) (?:for|serving|zu[mr]?|fur|pour|para|voor) .*`, 'u');
const NO_HOME = wordsPattern(
  `public_house house_of_worship court_house fire_house club_house ware_house funeral_home green_house light_house
  power_house opera_house guest_house meeting_house slaughter_house auction_house coffee_house steak_house
  (?:housing|estate|leasing|management|sales)_offices?$ maison_de_(?:la_culture|quartier|sante) *wohnwagen *wohnungsamt`,
  'g',
);
const EMPTY_LAND = wordsPattern('vacant_(?:resid\\p{L}*_)?(?:land|lot|site) terrain_vague *unbebaut');
const PARTS = /[,;/&+|・、兼]|\s(?:and|or|with|over|above|und|oder|mit|et|ou|avec|y|con|com|en|met|och|og|и|с)\s/iu;

const [DWELLING, HOME, MIX] = [
  wordsPattern(DWELLINGS, 'g'),
  wordsPattern(`${DWELLINGS} ${HOMELY}`),
  wordsPattern(MIXED),
];
const [OTHER_USE, TRADE] = [wordsPattern(OTHER_USES, 'g'), wordsPattern(TRADES, 'g')];
const HOUSE = wordsPattern(`houses?$ single_family detached bungalow town_house villa$ cottage res_1 sfr$ maison$
  *einfamilienhaus reihenhaus unifamiliar *戸建 *단독주택`);

function lastPlace(text: string, pattern: RegExp): number {
  return [...text.matchAll(pattern)].at(-1)?.index ?? -1;
}

function isHomePart(words: string): boolean | undefined {
  const affirmed = words.replace(DENIED, ' ').replace(NO_HOME, ' ');
  const rest = affirmed.replace(LACKED, ' ').replace(SERVING, '$1');
  if (MIX.test(rest) && affirmed === words) return true;
  const other = lastPlace(rest, OTHER_USE);
  if (!HOME.test(rest)) return other >= 0 || affirmed !== words ? false : undefined;
  // The last noun says what a thing is: a store's flats are homes, and a flats' store is not.
  if (other < 0 || lastPlace(rest, DWELLING) > other) return true;
  const hasOnlyTrades = lastPlace(rest.replace(TRADE, ' '), OTHER_USE) < 0;
  return hasOnlyTrades && (lastPlace(rest, DWELLING) >= 0 || /resid|wohn|habita|居住/.test(rest));
}

/** Hazus occupancy classes. RES4 is hotels. */
function isHomeClass(use: string): boolean | undefined {
  const [, kind, number] = /^(RES|COM|IND|AGR|REL|GOV|EDU)(?:[ -]?(\d{1,2})[A-F]?\b|$)/i.exec(use) ?? [];
  return kind === undefined ? undefined : kind.toUpperCase() === 'RES' && number !== '4';
}

/** Open Exposure Data's occupancy codes: 1000 is unknown, and 1053 is hotels. */
export function isHomeCode(use: string): boolean | undefined {
  const code = /^[1-3]\d{3}$/.test(use) ? Number(use) : 1000;
  return code === 1000 ? undefined : code >= 1050 && code < 1100 && code !== 1053;
}

/** Undefined where the words say neither. */
export function isHome(use: string): boolean | undefined {
  const text = use.slice(0, 1000);
  const byClass = isHomeClass(text);
  if (byClass !== undefined) return byClass;
  const verdicts = text.split(PARTS).map((part) => isHomePart(plainWords(part)));
  if (verdicts.includes(true)) return !EMPTY_LAND.test(plainWords(text));
  return verdicts.includes(false) ? false : undefined;
}

/** Whether the use is a house for one household. */
export function isHouse(use: string): boolean {
  return use === '1051' || (HOUSE.test(plainWords(use)) && !/apartment|flats|multi|block|rooming/i.test(use));
}
