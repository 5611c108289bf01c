// Redraws the README's picture: the example town in the console. npm run docs:picture
import { startStack } from '../../infra/local/stack.ts';
import { launchChromium } from '../chromium.ts';

const PICTURE = 'docs/images/console.png';
const VIEWPORT = { width: 1360, height: 940 };
const PATIENCE_MS = 120_000;

const browser = await launchChromium();
const stack = await startStack();
try {
  const page = await browser.newPage({ viewport: VIEWPORT });
  page.setDefaultTimeout(PATIENCE_MS);
  await page.goto(`${stack.url}/console/#token=${await stack.issueToken('example-town')}`);
  await page.getByRole('link', { name: 'Assess a register' }).first().click();
  await page.getByLabel(/^The register:/).setInputFiles('examples/portfolio.csv');
  await page.getByLabel('Give totals by').selectOption('district');
  await page.getByLabel(/^Name/).fill('Example town');
  await page.getByRole('button', { name: /^Assess \d+ buildings/ }).click();
  await page.getByRole('link', { name: 'Buildings', exact: true }).click();
  await Promise.all(['.map canvas', '.listing tbody'].map((part) => page.locator(part).waitFor()));
  await page.screenshot({ path: PICTURE });
  console.log(`Wrote ${PICTURE}`);
} finally {
  await browser.close();
  await stack.stop();
}
