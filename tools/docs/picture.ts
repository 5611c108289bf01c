// Redraws the README's picture from the example portfolio: npm run docs:picture
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { launchChromium } from '../chromium.ts';

const PICTURE = 'docs/images/report.png';
const WIDTH = 1160;

const browser = await launchChromium();
const folder = mkdtempSync(join(tmpdir(), 'firerisk-'));
try {
  execFileSync(process.execPath, ['cli/main.ts', 'assess', 'examples/portfolio.csv', '--out', folder], {
    stdio: 'pipe',
  });
  const page = await browser.newPage({ viewport: { width: WIDTH, height: 1200 } });
  await page.goto(pathToFileURL(join(folder, 'report.html')).href);
  const callout = await page.locator('#answer .callout').boundingBox();
  if (!callout) throw new Error('The report shows no answer');
  const { y, height } = callout;
  await page.screenshot({ path: PICTURE, clip: { x: 0, y: 0, width: WIDTH, height: Math.ceil(y + height) + 16 } });
  console.log(`Wrote ${PICTURE}`);
} finally {
  await browser.close();
  rmSync(folder, { recursive: true });
}
