import { parseXml } from '@rgrove/parse-xml';
import { describe, expect, it } from 'vitest';
import type { RankedBuilding, ReportData } from '../../../core/portfolio/summary.ts';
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
    const [amounts, verdicts, advice, change] = texts(page, '#answer .lead p');
    expect(amounts).toContain('25 fires a year (likely range 15 to 38) and 0.25 deaths a year (0.1 to 0.52)');
    expect(amounts).toContain('about once in 4 years');
    expect(verdicts).toContain('3 buildings have an intolerable risk (7 would at the pessimistic end');
    expect(advice).toMatch(/fit sprinklers in the flats: in the 50 buildings .* avert 80% .* £2 million.* avert 40%/);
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

  it('says what changed and why', () => {
    expect(texts(page, '#changes tbody tr')[0]).toMatch(/Risk rose.*1 in 50,000.*1 in 20,000.*New data.*time/);
  });

  it('owns up to what is left out', () => {
    for (const words of [
      'screening',
      'facade',
      'other floors',
      'collapse',
      'Who lives',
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

  it('starts with the first building of the ranking', () => {
    const advice = (ranked: RankedBuilding[]) =>
      texts(pageOf({ ...reportData({ groups: [], highest_risks: [] }), ranked }), '.lead p')[2];
    expect(advice([building(20, { verdict: 'intolerable' }), building(10)])).toContain('starting with 20 Mill Lane');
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
    const marks = page.querySelector('#map .wide [aria-label="dot"]').children;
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
