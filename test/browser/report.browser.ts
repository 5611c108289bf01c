import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it, onTestFinished } from 'vitest';
import type { Summary } from '../../core/portfolio/summary.ts';
import { portfolioReportFiles } from '../../core/report/portfolio/report.ts';
import { resolveSettings } from '../../core/settings/settings.ts';
import { launchChromium } from '../../tools/chromium.ts';
import { FORMULA_NAME, largestReportData, SCRIPT_NAME } from '../core/report/fixture.ts';
import { firerisk } from '../support/cli.ts';

const BUILDINGS = 150;
const DESKTOP = { viewport: { width: 1280, height: 900 } };
const PHONE = { viewport: { width: 360, height: 740 } };
const folder = mkdtempSync(join(tmpdir(), 'firerisk-'));
let browser: Browser;
let summary: Summary;

/** The three oddly named buildings have no fire systems, so they rank first and get plots of their own. */
function register(laterMonth: boolean) {
  const names = [SCRIPT_NAME, FORMULA_NAME, 'Résidence Bellevue'];
  const rows = Array.from({ length: BUILDINGS }, (_, index) => {
    const storeys = 3 + (index % 12);
    const systems = index < names.length ? 'none,no,no' : `${laterMonth && index % 2 ? 'full' : 'partial'},yes,yes`;
    const place = [51.5 + (index % 13) / 200, (index % 17) / 100];
    const ward = ['North', SCRIPT_NAME, 'South'][index % 3];
    return [
      `B${index}`,
      names[index] ?? `${index} Mill Lane`,
      ward,
      storeys,
      storeys * (4 + (index % 7)),
      systems,
      place,
    ];
  });
  return ['id,name,ward,storeys,dwellings,sprinklers,detection,warning,latitude,longitude', ...rows].join('\n');
}

function assess(name: string, content: string, options: string[]) {
  writeFileSync(join(folder, `${name}.csv`), content);
  const { status, stderr } = firerisk(['assess', join(folder, `${name}.csv`), '--out', join(folder, name), ...options]);
  expect(status, stderr).toBe(0);
}

/** The test fails if the page shows a dialog, logs an error, breaks its policy or asks for another file. */
async function open(file: string, options: BrowserContextOptions = DESKTOP) {
  const url = pathToFileURL(join(folder, file)).href;
  const page = await browser.newPage(options);
  const faults: string[] = [];
  page.on('dialog', (dialog) => faults.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => faults.push(message.text()));
  page.on('request', (request) => request.url() !== url && faults.push(`request: ${request.url()}`));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

const openReport = (options?: BrowserContextOptions) => open('june/report.html', options);
const column = (page: Page, number: number) =>
  page.locator(`.ranking tbody tr:visible td:nth-child(${number})`).allInnerTexts();
const unfoldAll = (page: Page) =>
  page.$$eval('details', (all) => all.map((details) => details.setAttribute('open', '')));

beforeAll(async () => {
  browser = await launchChromium();
  assess('may', register(false), []);
  const budget = ['--settings', 'examples/settings/costs.yaml', '--budget', '500000'];
  assess('june', register(true), ['--group-by', 'ward', '--since', join(folder, 'may'), ...budget]);
  summary = JSON.parse(readFileSync(join(folder, 'june/summary.json'), 'utf8'));
  writeFileSync(
    join(folder, 'largest.html'),
    portfolioReportFiles(largestReportData(), resolveSettings())['report.html'],
  );
});

afterAll(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

describe('the report of a real run', () => {
  it('shows the run’s own figures first, and then every section', async () => {
    const page = await openReport();
    const [fires, deaths] = await page.locator('#answer .value').allInnerTexts();
    expect(Number(fires)).toBe(Number(summary.fires_per_year.toPrecision(2)));
    expect(Number(deaths)).toBe(Number(summary.deaths_per_year.toPrecision(2)));
    expect((await page.locator('#answer td strong').allInnerTexts()).map(Number.parseFloat)).toEqual(
      Object.values(summary.actions),
    );
    expect((await page.locator('nav a').allInnerTexts()).join()).toBe(
      'Answer,Changes,Ranking,Map,Large fires,Groups,Measures,Reasons,Data,Limits',
    );
  });

  it('keeps names as text in the page and the plots', async () => {
    const page = await openReport();
    const names = await page.locator('.ranking td bdi').allInnerTexts();
    expect(names).toEqual(expect.arrayContaining([SCRIPT_NAME, FORMULA_NAME]));
    expect(await page.locator('script').count()).toBe(1);
    for (const name of [SCRIPT_NAME, FORMULA_NAME]) {
      const plot = await open(`june/plots/building-${String(names.indexOf(name) + 1).padStart(2, '0')}.svg`);
      expect(await plot.locator('text').first().textContent()).toContain(name);
      expect(await plot.locator('script, parsererror').count()).toBe(0);
    }
  });

  it('has a policy that stops a script that is not its own', async () => {
    const tampered = readFileSync(join(folder, 'june/report.html'), 'utf8').replace(
      '<main>',
      '<main><script>document.title = "ran"</script>',
    );
    const page = await browser.newPage();
    await page.setContent(tampered);
    expect(await page.title()).toContain('Fire risk');
    await page.close();
  });

  it('unfolds a building’s reasons from the table', async () => {
    const page = await openReport();
    expect(await page.locator('#building-3 figure').isVisible()).toBe(false);
    await page.locator('.ranking tbody a').nth(2).click();
    expect(await page.locator('#building-3 figure').isVisible()).toBe(true);
  });

  it('is whole without scripts', async () => {
    const page = await openReport({ ...DESKTOP, javaScriptEnabled: false });
    expect(await column(page, 1)).toHaveLength(BUILDINGS);
    expect(await page.locator('.ranking :is(input, button):visible').count()).toBe(0);
  });

  it('prints with the reasons unfolded and nothing cut off at the side', async () => {
    const page = await openReport({ viewport: { width: 688, height: 1000 } });
    await page.emulateMedia({ media: 'print' });
    expect(await page.locator('details figure:visible').count()).toBe(summary.highest_risks.length);
    expect(await page.locator('nav:visible, input:visible').count()).toBe(0);
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(688);
  });
});

describe('the ranked table', () => {
  it('sorts all its rows by number, both ways', async () => {
    const page = await openReport();
    await page.getByRole('button', { name: 'Homes' }).click();
    const homes = (await column(page, 7)).map(Number);
    expect(homes[0]).toBe(140);
    expect(homes).toEqual(homes.toSorted((left, right) => right - left));
    await page.getByRole('button', { name: 'Homes' }).press('Enter');
    expect((await column(page, 7))[0]).toBe('12');
    await page.getByRole('button', { name: 'Risk a year' }).click();
    expect((await column(page, 1))[0]).toMatch(/^=?1\b/);
  });

  it('searches regardless of case and accents', async () => {
    const page = await openReport();
    await page.getByLabel('Search').fill('bellevue RESIDENCE');
    expect(await column(page, 2)).toEqual([expect.stringContaining('Résidence Bellevue')]);
    await page.getByLabel('Search').fill('nowhere');
    expect(await page.locator('output').innerText()).toBe('No row in this table matches.');
  });

  it('filters, and shows more', async () => {
    const page = await openReport();
    await page.getByRole('combobox', { name: 'ward' }).selectOption({ label: SCRIPT_NAME });
    expect(await page.locator('output').innerText()).toBe('Showing 20 of 50 that match.');
    await page.getByRole('button', { name: 'Show more' }).click();
    expect((await column(page, 2)).filter((text) => text.endsWith(SCRIPT_NAME))).toHaveLength(50);
    expect(await page.getByRole('button', { name: 'Show more' }).isVisible()).toBe(false);
  });
});

it('shows one action at a time, in the table and on the map', async () => {
  const page = await openReport();
  await page.getByRole('combobox', { name: 'Action' }).selectOption({ label: 'Improve' });
  expect(await page.locator('output').innerText()).toContain(`of ${summary.actions.improve} that match`);
  const marks = page.locator('#map .wide [aria-description=improve]');
  expect(await marks.isVisible()).toBe(true);
  await page.getByRole('checkbox', { name: 'Improve' }).uncheck();
  expect(await marks.isVisible()).toBe(false);
});

describe.each(['june/report.html', 'largest.html'])('the layout of %s', (file) => {
  it.each([DESKTOP, PHONE])(
    'fits $viewport.width pixels, with every plot’s text whole and readable',
    async (screen) => {
      const page = await open(file, screen);
      await unfoldAll(page);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBe(screen.viewport.width);
      const labels = await page.$$eval('figure svg text', (all) =>
        all
          .filter((text) => text.getClientRects().length > 0)
          .map((text) => {
            const [box, frame] = [text, text.closest('svg')].map((element) => element.getBoundingClientRect());
            const inside = box.left >= frame.left && box.right <= frame.right && box.bottom <= frame.bottom;
            return { text: text.textContent, inside, height: box.height };
          }),
      );
      expect(labels.length).toBeGreaterThan(100);
      expect(labels.filter(({ inside, height }) => !inside || height < 9)).toEqual([]);
    },
  );
});
