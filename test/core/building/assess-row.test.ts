import fc from 'fast-check';
import { expect, it } from 'vitest';
import { assess } from '../../../core/building/assess.ts';
import { assessRow } from '../../../core/building/assess-row.ts';
import { fullResult } from '../../../core/building/columns.ts';
import { subjectOf } from '../../../core/building/subject.ts';
import { buildRecord } from '../../../core/portfolio/records.ts';
import { openRecord, shortRecord } from '../../../core/portfolio/short-record.ts';
import { engine } from './support.ts';

const sparseRow = fc.record(
  {
    id: fc.string(),
    storeys: fc.constantFrom(6, 20),
    dwellings: fc.constantFrom(24, 80),
    year_built: fc.integer({ min: 1900, max: 2025 }),
    wall: fc.constantFrom('acm', 'non_combustible'),
  },
  { requiredKeys: ['dwellings'] },
);

it('gives a row that shares an assessment just what it would get alone', () => {
  const rows = fc.sample(sparseRow, 300);
  const shared = rows.map((row) => assessRow(row, engine));

  expect(new Set(shared).size).toBeLessThan(rows.length / 2);
  for (const [index, row] of rows.entries()) {
    expect(fullResult(shared[index])).toEqual(fullResult(assess(subjectOf(row, engine))));
  }
});

it('keeps what a row has learned apart from its twins', () => {
  const row = { storeys: 6, dwellings: 24 };
  const plain = assessRow(row, engine).columns.fires_per_year;
  const learned = assessRow(row, engine, {}, { factor: 2, harmful_share: 1, spread: 0.3 });

  expect(learned.columns.fires_per_year).toBeCloseTo(2 * plain, 12);
  expect(assessRow(row, engine).columns.fires_per_year).toBe(plain);
});

it("stores a tower's record in a fraction of its length, and opens it whole", () => {
  const building = { id: 'tower', storeys: 40, dwellings: 400, wall: 'acm' };
  const row = { status: 'accepted', row: 2, building, groups: ['North'], defaulted: [], flags: [] };
  const assessment = assessRow(building, engine);
  const whole = buildRecord(row, assessment, ['ward']);
  const stored = JSON.stringify(shortRecord(row, assessment, ['ward']));

  expect(stored.length).toBeLessThan(JSON.stringify(whole).length / 3);
  expect(openRecord(JSON.parse(stored))).toEqual(whole);
  expect(openRecord(whole)).toBe(whole);
});
