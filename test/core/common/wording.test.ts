import fc from 'fast-check';
import { expect, it } from 'vitest';
import { howOften, money, oneIn, percent, roughly } from '../../../core/common/wording.ts';
import { html } from '../../../core/report/html.ts';

it.each([
  [oneIn(8.3e-5), '1 in 12,000'],
  [oneIn(1.004e-6), '1 in 1 million'],
  [oneIn(3e-20), 'under 1 in 100 trillion'],
  [oneIn(0), '0'],
  [oneIn(Number.NaN), 'undefined'],
  [roughly(Infinity), 'infinite'],
  [roughly(0.000042), '0.000042'],
  [roughly(347.2), '350'],
  [howOften(0.034), 'about once in 29 years'],
  [howOften(0.97), 'about once a year'],
  [howOften(4.24), 'about 4.2 times a year'],
  [percent(1, 3597), '<1%'],
  [percent(3596, 3597), '>99%'],
  [money(1_250_000, '$'), '$1.25 million'],
  [money(40_000, 'CAD'), 'CAD\u00a040,000'],
])('says %s', (said, expected) => {
  expect(said).toBe(expected);
});

it('gives odds that read back to within 5% of the chance', () => {
  const sizes = { million: 1e6, billion: 1e9, trillion: 1e12 };
  fc.assert(
    fc.property(fc.double({ min: 0.1, max: 13.9, noNaN: true }), (decades) => {
      const [, , number, size] = oneIn(10 ** -decades).split(' ');
      const odds = Number(number.replaceAll(',', '')) * (sizes[size] ?? 1);
      expect(Math.abs(odds / 10 ** decades - 1)).toBeLessThan(0.05);
    }),
  );
});

it('escapes text in a template once, and leaves nested templates alone', () => {
  const page = html`<p title="${'"a\''}">${[html`<b>${'<i>&'}</b>`, 0, false, undefined, '\u202e']}</p>`;
  expect(page.markup).toBe('<p title="&quot;a&#39;"><b>&lt;i&gt;&amp;</b>0</p>');
});
