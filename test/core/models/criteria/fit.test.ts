import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { InputError } from '../../../../core/common/errors.ts';
import { fitAccidents } from '../../../../core/models/criteria/accident-fit.ts';
import { fitZetaMixture, mixtureExceedance } from '../../../../core/models/criteria/zeta-mixture.ts';
import { resolveSettings } from '../../../../core/settings/settings.ts';
import { firerisk, scratchFile, scratchFolder } from '../../../support/cli.ts';

const EXAMPLE = 'examples/criteria/accidents.yaml';
const rows = (...pairs) => pairs.map(([deaths, count]) => ({ deaths, count }));
const RECORD = { building_years: 1e5, accidents: rows([1, 90], [2, 8], [5, 2]) };

describe('the mixture of truncated zeta distributions', () => {
  it('is a finite sum', () => {
    const curve = mixtureExceedance([{ weight: 1, exponent: 1 }], { least: 2, most: 4 });
    expect([...curve]).toEqual([1, 7 / 13, 3 / 13].map((share) => expect.closeTo(share, 12)));
  });

  it('is recovered from its own curve', () => {
    const [range, truth] = [
      { least: 1, most: 100 },
      [
        { weight: 5 / 7, exponent: 5 },
        { weight: 2 / 7, exponent: 0.5 },
      ],
    ];
    const curve = mixtureExceedance(truth, range);
    const observed = [1, 2, 3, 5, 8, 15, 40, 80].map((deaths) => ({ deaths, share: curve[deaths - 1] }));
    expect(fitZetaMixture(observed, 2, range).components).toEqual(
      truth.map(({ weight, exponent }) => ({
        weight: expect.closeTo(weight, 3),
        exponent: expect.closeTo(exponent, 3),
      })),
    );
  });
});

describe('the fit to accident counts', () => {
  it('sets its limits ten times either side of the observed rate, in any row order', () => {
    const fit = fitAccidents(RECORD, 'counts');
    expect(fit.points.map(({ observed_per_year }) => observed_per_year)).toEqual([1e-3, 1e-4, 2e-5]);
    expect(fit.societal.upper.points[0]).toEqual({ deaths: 1, frequency_per_year: 1e-2 });
    expect(fit.societal.lower.points[0]).toEqual({ deaths: 1, frequency_per_year: 1e-4 });
    expect(fitAccidents({ ...RECORD, accidents: RECORD.accidents.toReversed() }, 'counts')).toEqual(fit);
  });

  it('gives usable settings or an input error for any record', () => {
    const row = fc.record({ deaths: fc.integer({ min: 1, max: 60 }), count: fc.nat(5000) });
    const record = fc.record({
      building_years: fc.constantFrom(1e8, 1e6, 1e7, 3, 0, 'many'),
      accidents: fc.uniqueArray(row, { selector: ({ deaths }) => deaths, maxLength: 9 }),
    });
    fc.assert(
      fc.property(record, (document) => {
        let societal: unknown;
        try {
          societal = fitAccidents(document, 'counts').societal;
        } catch (error) {
          expect(error).toBeInstanceOf(InputError);
          return;
        }
        expect(resolveSettings({ criteria: { societal } }).criteria.societal).toEqual(societal);
      }),
      { numRuns: 15 },
    );
  });

  it.each([
    [{ accidents: rows([1, 5], [2, 0]) }, 'needs 2 different sizes of accident, and has 1'],
    [{ accidents: rows([1, 5], [2, 1], [2, 1]) }, '2 deaths is listed twice'],
    [{ components: 2 }, 'needs 4 different sizes'],
    [{ max_deaths: 4 }, 'an accident killed 5'],
    [{ building_years: 20 }, 'number of buildings times the years'],
    [{ format_version: 2 }, 'format 1 only'],
  ])('refuses %j', (change, message) => {
    expect(() => fitAccidents({ ...RECORD, ...change }, 'counts')).toThrow(message);
  });
});

describe('firerisk criteria', () => {
  it('lists the criteria with their caution', () => {
    const { stdout } = firerisk(['criteria']);
    expect(stdout).toMatch(/netherlands +1e-3 \/ N\^2 from N = 10 +none/);
    expect(stdout).toContain('second-hand');
  });

  it('writes a settings file that it can read', () => {
    const out = join(scratchFolder(), 'criteria.yaml');
    expect(firerisk(['criteria', '--fit', EXAMPLE, '--out', out]).status).toBe(0);
    const { societal } = JSON.parse(firerisk(['criteria', '--settings', out, '--json']).stdout).in_force;
    expect(societal.points[0].upper_per_year).toBeCloseTo((10 * 458) / 800_000, 6);
  });

  it('does not write over other settings', () => {
    const out = scratchFile('settings.yaml', 'samples: 500\n');
    expect(firerisk(['criteria', '--fit', EXAMPLE, '--out', out]).status).toBe(2);
    expect(readFileSync(out, 'utf8')).toBe('samples: 500\n');
  });
});
