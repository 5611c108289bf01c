// Whether a building's use, as a register words it, is a home. A mixed use is one: people sleep there.

/** Each entry matches the start of a word, or anywhere if it begins with *. A final $ ends the word. */
function wordsPattern(list: string): RegExp {
  const entries = list.trim().split(/\s+/);
  const source = entries.map((entry) => (entry.startsWith('*') ? entry.slice(1) : `\\b${entry}`));
  return new RegExp(source.join('|').replaceAll('$', '\\b').replaceAll('_', ' ?'), 'u');
}

const SAYS_NO_HOME = wordsPattern(`
  non_resid not_resid no_resid non_domestic non_dwelling non_housing nicht_wohn niet_woon public_house house_of_worship
  court_house fire_house club_house ware_house funeral_home *非住宅 *非居住 *비주거`);

const HOME = wordsPattern(`
  resid domestic dwelling apartment apt flats?$ multi_family single_family two_family famil housing house homes?$ condo
  town_house maisonette bungalow duplex triplex tenement terrace tower_block mixed dormitor sheltered hmo$ senior
  student convert conversion retirement
  assisted_living nursing_home habita logement appartement maison immeuble_collectif mixte *wohn *familienhaus
  reihenhaus gemischt vivienda plurifamiliar unifamiliar multifamiliar mixto *woon *woning abita bostad *bolig mieszk
  *жил *住宅 *住居 *居住 *住家 *住商 *商住 *公寓 *宿舍 *寄宿舎 *マンション *アパート *주택 *아파트 *주거 *주상복합 *다세대 *연립 *기숙사`);

const OTHER_USE = wordsPattern(`
  offices?$ commerc retail shop stores?$ supermarket mall$ restaurant cafe hotel motel school college universit campus
  education k_12 hospital clinic medical laborator industr factory manufactur workshop storage distribution
  garage parking car_park church worship mosque temple religi library museum theat cinema gym sport recreation
  entertainment stadium pavilion community_cent substation utility station agricultur barn$ shed$ vacant_land
  data_cent bank$ dealership wholesale prison convention performing_art casino daycare day_care public_service
  bureau entrepot ecole eglise agricole annexe *buro gewerbe *schule kirche lager fabrik *parkhaus oficina comerci almacen
  escuela iglesia aparcamiento agrari kantoor winkel onderwijs bijeenkomst logies gezondheidszorg uffici negozi scuola
  *事務所 *店舗 *工場 *倉庫 *学校 *病院 *駐車場 *ホテル *商業 *商业 *办公 *辦公 *工业 *工業 *工廠 *厂房 *仓库 *學校 *医院 *醫院
  *酒店 *停車場 *업무시설 *근린생활 *판매시설 *공장 *창고 *학교 *교육연구 *의료시설 *숙박시설 *종교시설 *주차장`);

/** Undefined where the words say neither. */
export function isHome(use: string): boolean | undefined {
  const spaced = use
    .slice(0, 1000)
    .replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .normalize()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]+/gu, ' ');
  const rest = spaced.split(SAYS_NO_HOME).join(' ');
  if (HOME.test(rest)) return true;
  return rest !== spaced || OTHER_USE.test(spaced) ? false : undefined;
}
