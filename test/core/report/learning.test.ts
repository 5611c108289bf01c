import { expect, it } from 'vitest';
import { html } from '../../../core/report/html.ts';
import { learningSection } from '../../../core/report/portfolio/learning.ts';
import { city, learnFrom, simulatedLog } from '../portfolio/learning/support.ts';

const town = await city(300);
const markupOf = async (log) => html`${learningSection((await learnFrom(town.register, log)).learning).body}`.markup;

it.each([
  ['Learning helped', () => 0.5],
  ['Learning did harm, so it was not applied', (time) => time],
])('says "%s", beside the curves', async (sentence, sideAt) => {
  const markup = await markupOf(
    simulatedLog(town, 600, 1, ({ east }, _, time) => (east < 0.5 === sideAt(time) > 0 ? 1.8 : 0.2)),
  );

  expect(markup).toContain(sentence);
  expect(markup).toContain('<title>Later fires found');
  expect(markup).toContain('<title>Later fires, predicted with learning and observed');
  expect(markup).not.toMatch(/NaN|undefined/);
});

it("says why nothing matched, and keeps a column's name as text", async () => {
  const markup = await markupOf('building_id,<b>date</b>\nelsewhere,2020-01-15\n');

  expect(markup).toContain('no assessed building has this id (1)');
  expect(markup).toContain('&lt;b&gt;date');
  expect(markup).not.toMatch(/<b>|<svg|NaN|undefined/);
});
