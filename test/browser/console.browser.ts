import { readFileSync } from 'node:fs';
import { createServer, request } from 'node:http';
import axe from 'axe-core';
import type { Browser, BrowserContextOptions, Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { openBundleZip } from '../../core/pipeline/bundle/zip.ts';
import { bytesSource } from '../../core/tables/source.ts';
import { SERVICE_LIMITS } from '../../events/limits.ts';
import { documentClient } from '../../functions/aws/dynamo.ts';
import { issueToken } from '../../functions/store/tokens.ts';
import { close, listen } from '../../infra/local/http.ts';
import { launchChromium } from '../../tools/chromium.ts';
import { type Agency, newAgency } from '../functions/support/agency.ts';
import { startAuditedStack } from '../functions/support/deployment.ts';

const DESKTOP = { viewport: { width: 1280, height: 900 } };
const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true };
const ODD_NAME = '<img src=x onerror=alert(1)> Tower';
const SLOWLY = { timeout: 60_000 };

/** A title above the header, sizes under names that mean nothing, and a bad row. */
const UNTIDY = [
  'Stock list,,,,,,,',
  ',,,,,,,',
  'Asset ref,Block name,Ward,Col Q,Col R,Sprinklers,Lat,Long',
  `T/1 #?,${ODD_NAME},North,22,132,No,53.4812,-2.2431`,
  ...Array.from(
    { length: 24 },
    (_, at) =>
      `B${at},${at} Mill Lane,${at % 2 ? 'North' : 'South'},3,${12 + (at % 2)},Full,${53.4 + at / 500},${-2.3 + at / 400}`,
  ),
  'X9,Fir Point,South,9,-72,No,,',
].join('\r\n');

let browser: Browser;
let stack: Awaited<ReturnType<typeof startAuditedStack>>;
let agency: Agency;

beforeAll(async () => {
  [browser, stack] = await Promise.all([launchChromium(), startAuditedStack()]);
  agency = await newAgency(stack);
});
afterAll(() => Promise.all([browser?.close(), stack?.stop()]));

/** The test fails if the page throws, shows a dialog, breaks its policy, asks another host or puts the token in a URL. */
async function open(url: string, options: BrowserContextOptions = DESKTOP) {
  const page = await browser.newPage(options);
  const hosts = [url, stack.clientConfig.endpoint].map((each) => new URL(each).origin);
  const faults: string[] = [];
  page.setDefaultTimeout(SLOWLY.timeout);
  page.on('dialog', (dialog) => faults.push(`dialog: ${dialog.message()}`) && dialog.dismiss());
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('console', (message) => message.text().startsWith('Failed to load resource') || faults.push(message.text()));
  page.on('request', (sent) => {
    if (!hosts.includes(new URL(sent.url()).origin) || sent.url().split('#')[0].includes('frk_'))
      faults.push(sent.url());
  });
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

const signedIn = (options?: BrowserContextOptions, token = agency.token) =>
  open(`${stack.url}/console/#token=${token}`, options);
const press = (page: Page, name: string | RegExp) => page.getByRole('button', { name }).first().click();
const follow = (page: Page, name: string | RegExp) => page.getByRole('link', { name }).first().click();
const shows = (page: Page, text: string | RegExp) => page.getByText(text).first().waitFor();
const textOf = (page: Page, selector: string) => expect.poll(() => page.locator(selector).first().innerText(), SLOWLY);

async function expectUsable(page: Page) {
  await page.locator('.wait').first().waitFor({ state: 'detached' });
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run({ preload: false, resultTypes: ["violations"] })');
  const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
  expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).toEqual([]);
  expect(await page.evaluate('document.documentElement.scrollWidth - innerWidth')).toBeLessThanOrEqual(0);
}

async function saved(page: Page, button: string) {
  const [download] = await Promise.all([page.waitForEvent('download'), press(page, button)]);
  return readFileSync(await download.path());
}

async function drop(page: Page, name: string, text: string) {
  const dataTransfer = await page.evaluateHandle(
    ([fileName, content]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([content], fileName));
      return transfer;
    },
    [name, text],
  );
  await page.locator('.drop').first().dispatchEvent('drop', { dataTransfer });
}

test('an untidy register goes from the drop to a result, a what-if, a download and a second assessment', async () => {
  const page = await signedIn();
  await shows(page, 'Nothing has been assessed yet');
  expect(page.url()).not.toContain('frk_');
  await follow(page, 'Assess a register');
  await drop(page, 'stock.csv', UNTIDY);

  await textOf(page, '[role=alert]').toMatch(/no column gives the size/i);
  expect(await page.locator('main').innerText()).not.toContain('--');
  await page.getByLabel('Column for Number of homes').selectOption('Col R');
  await page.getByLabel('Column for Storeys').selectOption('Col Q');
  await page.getByLabel('Give totals by').selectOption('Ward');
  await page.reload();
  await shows(page, '1 row cannot be assessed');
  await expectUsable(page);
  await press(page, 'Assess 25 buildings');

  await page.getByRole('navigation', { name: 'Parts of the results' }).waitFor();
  await expectUsable(page);
  const zip = await openBundleZip(bytesSource('bundle.zip', await saved(page, 'Download')));
  expect(zip.names).toContain('buildings.csv');

  await page.getByRole('link', { name: 'Buildings', exact: true }).click();
  await textOf(page, '.count').toBe('1 to 20 of 25 buildings');
  await expectUsable(page);
  await press(page, 'Next');
  await textOf(page, '.count').toBe('21 to 25 of 25 buildings');
  await page.getByLabel('Ward').selectOption('Ward=South');
  await textOf(page, '.count').toMatch(/^12 buildings/);
  await page.locator('.map').press('+');
  await textOf(page, '.count').toMatch(/^\d buildings in the map’s view/);
  await page.goBack();
  await textOf(page, '.count').toMatch(/^12 buildings/);
  await follow(page, 'Show all buildings');
  await page.getByLabel('Search').fill('tower');
  await textOf(page, '.count').toMatch(/^1 building/);
  await page.locator('.map').click();
  await page.locator('.at-dot').getByRole('link', { name: ODD_NAME }).click();

  await textOf(page, '.outcome').toContain('Change a fact');
  await page
    .getByRole('group', { name: /^Sprinklers/ })
    .getByLabel('Full')
    .check();
  await textOf(page, '.outcome[aria-busy=false]').toMatch(/\d+% lower/);
  await page.getByText('Electrical checklist').click();
  await page.getByRole('group', { name: 'Does any connection glow?' }).getByLabel('Yes').check();
  await page.reload();
  await press(page, 'Keep as answers');
  const risk = await page.locator('.outcome[aria-busy=false] strong').innerText();
  await expectUsable(page);
  const answers = await saved(page, 'Save answers.csv');
  expect(answers.toString()).toBe('\ufeffid,sprinklers,p33\nT/1 #?,full,yes\n');

  await page.locator('.parent').click();
  await follow(page, 'Assess again');
  await page.getByLabel(/^Files to join/).setInputFiles({ name: 'answers.csv', mimeType: 'text/csv', buffer: answers });
  await shows(page, '1 of 1 row matched');
  await page.getByLabel('Budget for works').fill('750000');
  await press(page, 'Assess 25 buildings');
  await shows(page, /budget of .*750,000/);
  await page.getByRole('link', { name: 'Changes', exact: true }).click();
  await textOf(page, 'main table').toContain(risk);
});

test('an upload in parts survives a dropped connection and a reload, and sends no finished part twice', async () => {
  const page = await signedIn();
  const sent: string[] = [];
  let isDown = true;
  await page.route(/partNumber=/, (route) => {
    const part = new URL(route.request().url()).searchParams.get('partNumber') as string;
    if (part === '2' && isDown) return route.abort();
    sent.push(part);
    return route.continue();
  });
  const choose = () =>
    page.getByLabel(/^Log of past fires/).evaluate((input, size) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(size)], 'large.csv', { lastModified: 1 }));
      Object.assign(input, { files: transfer.files }).dispatchEvent(new Event('change'));
    }, SERVICE_LIMITS.upload_part_bytes + 10);
  await follow(page, 'Assess a register');
  await choose();
  await shows(page, 'The connection dropped');
  await page.reload();
  await choose();
  await shows(page, 'The connection dropped');
  isDown = false;
  await page.getByRole('button', { name: 'Remove large.csv' }).waitFor();
  expect(sent).toEqual(['1', '2']);
});

test('assessments and schedules are kept up, by keyboard too', async () => {
  const owner = await newAgency(stack);
  const upload_id = await owner.upload('id,dwellings\nA,4\n', 'small.csv');
  await owner.assess({ upload_id, options: { map: { storeys: 'Missing' } } });
  const page = await signedIn(DESKTOP, owner.token);
  await page.getByRole('button', { name: 'Rename: small.csv' }).press('Enter');
  await page.getByLabel('Name', { exact: true }).fill('Spring');
  await expectUsable(page);
  await page.keyboard.press('Enter');
  await follow(page, 'Spring');
  await textOf(page, '[role=alert]').toContain('there is no column "Missing"');
  await follow(page, 'Check the register and start again');
  await press(page, 'Undo my choices');
  await page.getByLabel('How often').selectOption('quarter');
  await page.getByLabel('First run').fill('2999-01-31');
  await press(page, 'Create the schedule');
  await shows(page, '31 Jan 2999');
  await follow(page, 'Change its files');
  await press(page, 'Remove small.csv');
  await drop(page, 'newer.csv', 'id,dwellings\nA,4\nB,6\n');
  await press(page, 'Save the schedule');
  await press(page, 'Pause');
  await shows(page, 'Every quarter · paused');
  await expectUsable(page);
  await follow(page, 'Assessments');
  await press(page, 'Delete: Spring');
  await press(page, 'Delete it');
  await shows(page, 'Nothing has been assessed yet');
  expect((await owner.ok('listSchedules')).items).toMatchObject([
    { name: 'newer.csv', every: 'quarter', paused: true },
  ]);
});

test('on a phone and under a path prefix, a read-only token is pasted, and sees only what it can use', async () => {
  const prefix = '/_aws/execute-api/abc/live';
  const gateway = createServer((incoming, response) => {
    const { url = '', method, headers } = incoming;
    if (!url.startsWith(`${prefix}/`)) return response.writeHead(404).end();
    const onward = request(stack.url + url.slice(prefix.length), { method, headers }, (answer) =>
      answer.pipe(response.writeHead(answer.statusCode as number, answer.headers)),
    );
    return incoming.pipe(onward);
  });
  const url = await listen(gateway);
  onTestFinished(() => close(gateway));
  const owner = await newAgency(stack);
  await owner.assess({ name: 'Winter', buildings: [{ id: 'A', name: ODD_NAME, storeys: 3, dwellings: 12 }] });
  const tokens = { client: documentClient(stack.clientConfig), name: stack.output('TokensTable') };
  const { token } = await issueToken(tokens, owner.name, { read_only: true });

  const page = await open(`${url}${prefix}/console`, PHONE);
  const paste = (text: string) =>
    page
      .getByLabel('token')
      .fill(text)
      .then(() => page.keyboard.press('Enter'));
  const offered = () => page.locator('button:visible, a.button').allInnerTexts();
  await paste('frk_mistyped');
  await shows(page, 'The token is unknown or revoked');
  await expectUsable(page);
  await paste(` FIRERISK_TOKEN=${token} `);
  await shows(page, 'Winter');
  expect(await offered()).toEqual(['Sign out']);
  await follow(page, 'Winter');
  await page.getByRole('link', { name: 'Buildings', exact: true }).click();
  await shows(page, 'There is no map');
  expect(await offered()).toEqual(['Sign out', 'Download']);
  await expectUsable(page);
  await follow(page, ODD_NAME);
  await page
    .getByLabel(/^Outer wall/)
    .first()
    .selectOption('highly_combustible');
  await textOf(page, '.outcome[aria-busy=false]').toMatch(/higher|times the risk/);
  await page.getByLabel(/^Number of stairs/).fill('0');
  await textOf(page, '.outcome').toContain('Number of stairs: give a whole number from 1 to 50');
  await page.getByRole('group', { name: /^Sprinklers/ }).scrollIntoViewIfNeeded();
  const { y, height } = await page.locator('.outcome').boundingBox();
  expect(y + height).toBeLessThanOrEqual(PHONE.viewport.height);
  await expectUsable(page);
  await press(page, 'Sign out');
  await page.reload();
  await page.getByLabel('token').waitFor();
});
