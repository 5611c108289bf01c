import { parseXml } from '@rgrove/parse-xml';
import { describe, expect, it } from 'vitest';
import { describeSummary } from '../../../cli/portfolio/summary-text.ts';
import type { ReportData } from '../../../core/portfolio/summary.ts';
import { buildingReasons } from '../../../core/report/portfolio/reasons.ts';
import { portfolioReportFiles } from '../../../core/report/portfolio/report.ts';
import { resolveSettings } from '../../../core/settings/settings.ts';
import {
  building,
  CHANGES,
  FORMULA_NAME,
  largestReportData,
  PROGRAMME,
  reportData,
  SCRIPT_NAME,
  totals,
} from './fixture.ts';
import { parsePage, texts } from './reading.ts';

const settings = resolveSettings({ costs: { currency: '£', measures: {} } });
const pageOf = (data: ReportData, chosen = settings) => parsePage(portfolioReportFiles(data, chosen)['report.html']);
const sectionText = (page: Document, id: string) => texts(page, `#${id}`)[0];
const sectionIds = (page: Document) => [...page.querySelectorAll('section')].map(({ id }) => id).join(' ');

describe('a full report', () => {
  const data = reportData({ programme: PROGRAMME, changes: CHANGES });
  const files = portfolioReportFiles(data, settings);
  const page = parsePage(files['report.html']);

  it('opens with the answer in plain sentences', () => {
    const [advice, amounts, change] = texts(page, '#answer .lead p');
    expect(amounts).toContain('25 fires a year (likely range 15 to 38) and 0.25 deaths a year (0.1 to 0.52)');
    expect(amounts).toContain('about once in 4 years');
    expect(amounts).toContain('60% in the home that burns and 32% from smoke in the stair');
    expect(advice).toContain(`Act now on 3 buildings: ${SCRIPT_NAME}, ${FORMULA_NAME} and Résidence Bellevue.`);
    expect(advice).toMatch(/Find out more about 11 buildings.*5 Mill Lane, 10 Mill Lane, 15 Mill Lane and 8 more/);
    expect(texts(page, '#answer tbody tr')[1]).toMatch(
      /Find out more 11 buildings.*Find out about the outer wall’s material \(11\)/,
    );
    expect(sectionText(page, 'answer')).toMatch(
      /lists 40 buildings.*10% of the total.*fit sprinklers in the flats: in 50 buildings.* avert 80% .* £2 million.* avert 40%.*add works of about £500,000/,
    );
    expect(texts(page, '#answer .value').at(-1)).toBe('44,000');
    expect(change).toContain('risen by 25%, from 0.2 to 0.25 a year');
    expect(sectionText(page, 'answer')).toContain('2 rows could not be assessed');
    expect(sectionText(page, 'answer')).not.toMatch(/ERL|F-N|\de-\d/);
  });

  it('has every section, and every link leads to one place', () => {
    expect(sectionIds(page)).toBe('answer changes ranking map large-fires groups measures reasons data limits');
    const ids = [...page.querySelectorAll('[id]')].map(({ id }) => `#${id}`);
    expect(new Set(ids).size).toBe(ids.length);
    for (const link of page.querySelectorAll('a')) expect(ids).toContain(link.getAttribute('href'));
  });

  it('names the missing field that moves the result most', () => {
    expect(sectionText(page, 'data')).toMatch(/matters most: smoke control\. .* worst case is 0.11 deaths a year/);
  });

  it('prices the programme by the deaths averted over its horizon', () => {
    expect(sectionText(page, 'measures')).toContain(
      'Over 30 years that comes to about 3. Discounting lives as money is, each costs £969,000',
    );
  });

  it('says when a programme pays more for a life than the settings value it', () => {
    const valuing = (willingness_to_pay: number) =>
      resolveSettings({ costs: { currency: '£', willingness_to_pay, measures: {} } });
    expect(sectionText(pageOf(data, valuing(5e5)), 'measures')).toContain('more than the £500,000');
    expect(sectionText(pageOf(data, valuing(2e6)), 'measures')).not.toContain('more than the');
  });

  it('says what changed and why', () => {
    expect(texts(page, '#changes tbody tr')[0]).toMatch(/Risk rose.*1 in 50,000.*1 in 20,000.*New data.*time/);
  });

  it('owns up to what is left out', () => {
    for (const words of [
      'screening',
      'Grenfell',
      'NFPA',
      'assumed',
      'collapse',
      'who lives',
      'second-hand',
      'no forecast',
    ]) {
      expect(sectionText(page, 'limits')).toContain(words);
    }
  });

  it('keeps users’ text as text, and out of file names', () => {
    expect(page.querySelectorAll('script')).toHaveLength(1);
    expect(texts(page, '#ranking td bdi').slice(0, 2)).toEqual([SCRIPT_NAME, FORMULA_NAME]);
    expect(Object.keys(files).filter((name) => !/^plots\/[a-z]+[-\d]*\.svg$/.test(name))).toEqual([
      'report.html',
      'fn.svg',
    ]);
    const plots = Object.entries(files).filter(([name]) => name.endsWith('.svg'));
    expect(plots).toHaveLength(9);
    for (const [, svg] of plots) expect(JSON.stringify(parseXml(svg))).not.toContain('"name":"script"');
    expect(parseXml(files['plots/building-01.svg']).text).toContain(SCRIPT_NAME);
  });

  it('draws limits for buildings only', () => {
    const withLimits = Object.keys(files).filter(
      (name) => name.endsWith('.svg') && files[name].includes('Upper limit'),
    );
    expect(withLimits).toEqual(['plots/building-01.svg', 'plots/building-02.svg', 'plots/building-03.svg']);
  });

  it('is the same bytes each time', () => {
    expect(portfolioReportFiles(data, settings)).toEqual(files);
  });
});

describe('other portfolios', () => {
  it('leaves out the sections that have nothing to show', () => {
    const page = pageOf({ ...reportData({ groups: [] }), map: [] });
    expect(sectionIds(page)).toBe('answer ranking large-fires measures reasons data limits');
    expect(sectionText(page, 'ranking')).not.toContain('only the top');
  });

  it('writes no broken number for one building without any risk', () => {
    const safe = building(9, { erl: 0, erl_p05: 0, erl_p95: 0, deaths_per_year: 0, fn: [], drivers: [], measures: [] });
    const programme = { ...PROGRAMME, spend: 0, buildings: 0, deaths_averted_per_year: 0, measures: [], curve: [] };
    const data = reportData({ ...totals(0), assessed: 1, measures: [], programme }, [safe]);
    expect(
      Object.values(portfolioReportFiles(data, settings))
        .join()
        .replace(/<script>.*?<\/script>/s, ''),
    ).not.toMatch(/NaN|undefined|[Ii]nfinit|∞/);
  });

  it('blames the F-N curve where a resident’s risk does not explain the verdict', () => {
    const page = pageOf(
      reportData({}, [building(0), building(20, { verdict: 'intolerable', fn: [9e-3, 8e-3] })]),
      resolveSettings({ criteria: { societal: 'uk_hse' } }),
    );
    expect(sectionText(page, 'building-1')).toContain('above the limit of 1 in 10,000');
    expect(sectionText(page, 'building-2')).toContain(
      'crosses the upper limit: a fire that kills 2 or more comes about once in 130 years, and the limit is once in 200 years',
    );
  });

  it('does not show a verdict near a limit as certain', () => {
    const near = [building(0, { erl_p05: 2e-4 }), building(1), building(4, { verdict_p95: 'intolerable' })];
    const page = pageOf(reportData({}, near));
    expect(sectionText(page, 'building-1')).not.toContain('not certain');
    expect(sectionText(page, 'building-2')).toContain('could be within the limits');
    expect(sectionText(page, 'building-3')).toContain('at the pessimistic end of the range it is “intolerable”');
    expect(texts(page, '#ranking tbody tr')[2]).toContain('intolerable if pessimistic');
  });

  it('advises a check, and no works, for a weakness that is unknown', () => {
    const measures = [{ measure: 'replace_cladding', deaths_averted_per_year: 1e-3, unconfirmed: 'wall' } as const];
    const unknown = building(0, { action: 'survey', first_step: 'check_wall', measures, defaulted: ['wall'] });
    const text = sectionText(pageOf(reportData({}, [unknown])), 'building-1');
    expect(text).toContain('First step: Find out about the outer wall’s material. The verdict rests on a guess');
    expect(text).toContain('Guessed to be typicalOuter wall’s material');
    expect(text).not.toContain('Replace');
    const namedMaterial = pageOf(reportData({}, [{ ...unknown, defaulted: [] }]));
    expect(sectionText(namedMaterial, 'building-1')).toContain('Given, but not settledOuter wall’s material');
  });

  it('gives equal risks one rank, and counts a tie that a list cuts', () => {
    const ranked = [building(3), ...[4, 5, 6].map((index) => building(index, { erl: 1e-5 }))];
    const page = pageOf({ ...reportData({}, ranked), tiedButCut: 7 });
    expect(texts(page, '#ranking td:first-child')).toEqual(['1', '=2 10 tie', '=2 10 tie', '=2 10 tie']);
    expect(sectionText(page, 'ranking')).toContain('10 buildings share rank 2, and it leaves out 7');
    expect(sectionText(page, 'reasons')).toContain('10 buildings share rank 2, and it leaves out 8');
  });

  it('names the buildings to survey even where none of them is ranked', () => {
    const data = reportData();
    const toSurvey = data.ranked.filter(({ action }) => action === 'survey');
    const ranked = data.ranked.filter(({ action }) => action !== 'survey');
    const [advice] = texts(pageOf({ ...data, ranked, toSurvey }), '#answer .lead p');
    expect(advice).toMatch(/Find out more about 11 buildings.*5 Mill Lane, 10 Mill Lane, 15 Mill Lane and 8 more/);
  });

  it('says when the order rests on guesses', () => {
    const { data_quality } = reportData().summary;
    const fields = [{ field: 'storeys', given: 10, inferred: 50, defaulted: 0, swing_deaths_per_year: 0 }];
    const page = pageOf(reportData({ data_quality: { ...data_quality, fields } }));
    for (const id of ['answer', 'ranking']) expect(sectionText(page, id)).toMatch(/rests on guesses.*the storeys/);
    expect(sectionText(pageOf(reportData()), 'ranking')).not.toContain('guesses');
  });

  it('explains and prints what release 0.1.0 stored', () => {
    const old = building(0, { action: undefined, first_step: undefined, routes: undefined, questions: undefined });
    const { markup } = buildingReasons(old, settings);
    expect(markup).toContain('above the limit');
    expect(markup).not.toMatch(/First step|Known/);
    const { summary } = reportData({ actions: undefined, routes: undefined, survey: undefined }, [old]);
    expect(describeSummary(summary).join('\n')).toMatch(/Best measure.*intolerable +sprinklers/s);
  });

  it('tells the measure that saves most from the one that is best value', () => {
    const [sprinklers, detection] = reportData().summary.measures;
    const page = pageOf(reportData({ measures: [sprinklers, { ...detection, cost: 3e5 }] }));
    expect(sectionText(page, 'answer')).toMatch(
      /most lives is to fit sprinklers.*value for money is to fit smoke detection/,
    );
    expect(texts(page, '#measures tbody td:last-child')).toEqual(['£3.06 million', '£306,000']);
  });

  it('quotes the user’s own limits', () => {
    const own = resolveSettings({ criteria: { individual: { label: 'Our rule', upper_per_year: 2e-5 } } });
    expect(sectionText(pageOf(reportData(), own), 'answer')).toMatch(
      /over 1 in 50,000 a year.*sets no level.*Our rule/,
    );
  });

  it('takes a group column named like a property of every object', () => {
    const groups = ['__proto__', 'constructor'].map((column) => ({ column, values: [{ ...totals(1), value: '' }] }));
    expect(texts(pageOf(reportData({ groups })), '#groups td bdi')).toEqual(['(blank)', '(blank)']);
  });

  it('stays under 5 MB at its largest, and says that the table is cut', () => {
    const markup = portfolioReportFiles(largestReportData('"'.repeat(1000)), settings)['report.html'];
    expect(Buffer.byteLength(markup)).toBeLessThan(5e6);
    const rows = markup.match(/<tr data-choices/g).length;
    expect(markup).toContain(`only the top ${rows.toLocaleString('en')} of 1,000,000 buildings`);
  });
});

describe('the map', () => {
  function mapOf(places: number[][]) {
    const ranked = places.map(([latitude, longitude], index) => building(index + 5, { latitude, longitude }));
    const page = pageOf(reportData({ groups: [], highest_risks: [], assessed: places.length }, ranked));
    const marks = page.querySelectorAll('#map .wide [aria-label="dot"][aria-description] > *');
    const pixels = [...marks].map((mark) =>
      mark
        .getAttribute('transform')
        .match(/[\d.]+/g)
        .map(Number),
    );
    const extent = (axis: number) =>
      Math.max(...pixels.map((pixel) => pixel[axis])) - Math.min(...pixels.map((pixel) => pixel[axis]));
    return { text: sectionText(page, 'map'), count: pixels.length, across: extent(0), up: extent(1) };
  }

  it('draws a kilometre as long across as up', () => {
    const { across, up } = mapOf([
      [59.95, 10],
      [60.05, 10.2],
    ]);
    expect(across / up).toBeCloseTo(1, 2);
  });

  it('keeps both sides of the date line together', () => {
    const { across, up } = mapOf([
      [-0.1, 179.9],
      [0.1, -179.9],
    ]);
    expect(across / up).toBeCloseTo(1, 2);
  });

  it('leaves off a stray at 0, 0, and says so', () => {
    const town = Array.from({ length: 30 }, (_, index) => [43.6 + index / 300, -79.4 + (index % 6) / 50]);
    const { count, text, up } = mapOf([...town, [0, 0]]);
    expect(count).toBe(30);
    expect(up).toBeGreaterThan(300);
    expect(text).toContain('far from the rest: 1 building');
  });
});
