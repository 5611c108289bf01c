import { expect, test, vi } from 'vitest';
import { ModelError } from '../../../core/common/errors.ts';
import { runPortfolio } from '../portfolio/support.ts';

// Drawing the plots would be most of this test's time.
vi.mock('../../../core/report/portfolio/report.ts', () => ({ portfolioReportFiles: () => ({}) }));

// No real building is known to break the engine, so two are made to.
vi.mock('../../../core/building/assess-row.ts', async (original) => {
  const real = await original<typeof import('../../../core/building/assess-row.ts')>();
  return {
    assessRow(input, ...rest) {
      if (input.id === 'diverges') return new ModelError('the smoke run did not converge');
      const assessment = real.assessRow(input, ...rest);
      if (input.id !== 'overflows') return assessment;
      return { ...assessment, columns: { ...assessment.columns, erl_p95: Number.POSITIVE_INFINITY } };
    },
  };
});

test('a failed or infinite calculation is rejected and reported, never dropped or printed as 0', async () => {
  const { summary, table, records } = await runPortfolio('id,dwellings\ndiverges,10\nsound,10\noverflows,10');

  expect(summary).toMatchObject({ rows: 3, assessed: 1, rejected: 2, deaths_per_year: records[0].deaths_per_year });
  expect(table('rejected.csv')).toMatchObject([
    { id: 'diverges', cause: expect.stringContaining('did not converge') },
    { id: 'overflows', cause: expect.stringContaining('not a finite number') },
  ]);
  expect(summary.notes.join()).toContain('2 because the calculation failed');
});
