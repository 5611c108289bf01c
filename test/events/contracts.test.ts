import fc from 'fast-check';
import { expect, test } from 'vitest';
import openApi from '../../docs/openapi.json' with { type: 'json' };
import { openApiDocument } from '../../events/openapi.ts';
import { RECURRENCES } from '../../events/recurrences.ts';
import { ROUTES } from '../../events/routes.ts';
import { Refusal } from '../../functions/api/problems.ts';
import { readRequest } from '../../functions/api/request.ts';
import { sendInBatches } from '../../functions/aws/batches.ts';
import { runsAround, yearsSince } from '../../functions/jobs/recurrence.ts';
import { newId, timeOfId } from '../../functions/store/ids.ts';

const instants = fc.date({ min: new Date('2000-01-01'), max: new Date('2200-01-01'), noInvalidDate: true });

test('docs/openapi.json follows from the contracts ("npm run openapi" writes it)', () => {
  expect(openApi).toEqual(openApiDocument());
});

test('a monthly run on the 31st falls back in short months, and returns', () => {
  const monthly = { every: 'month', starts_at: '2028-01-31T06:00:00.000Z' } as const;
  expect(runsAround(monthly, new Date('2028-03-01'))).toEqual({
    latest: new Date('2028-02-29T06:00:00Z'),
    next: new Date('2028-03-31T06:00:00Z'),
  });
});

test('any moment lies between two neighbouring runs, which keep the time of day', () => {
  fc.assert(
    fc.property(fc.constantFrom(...RECURRENCES), instants, instants, (every, one, other) => {
      const [start, now] = one < other ? [one, other] : [other, one];
      const recurrence = { every, starts_at: start.toISOString() };
      const { latest, next } = runsAround(recurrence, now);
      expect(start <= latest && latest <= now && now < next).toBe(true);
      expect(runsAround(recurrence, next).latest).toEqual(next);
      expect(runsAround(recurrence, new Date(next.getTime() - 1)).latest).toEqual(latest);
      expect(next.toISOString().slice(10)).toBe(start.toISOString().slice(10));
    }),
  );
});

test('buildings age in whole days, and never backwards', () => {
  expect(yearsSince('2027-01-01', new Date('2027-01-01T23:00:00Z'))).toBe(0);
  expect(yearsSince('2027-01-01', new Date('2026-01-01'))).toBe(0);
  expect(yearsSince('2027-01-01', new Date('2031-01-01'))).toBe(4);
});

test('ids sort by their time', () => {
  fc.assert(
    fc.property(instants, instants, (one, other) => {
      fc.pre(one < other);
      expect(newId(one) < newId(other)).toBe(true);
      expect(timeOfId(newId(one))).toEqual(one);
    }),
  );
});

test('batches deliver each item once, though the service takes only part of each', async () => {
  const items = Array.from({ length: 23 }, (_, index) => index);
  const taken: number[] = [];
  await sendInBatches(items, { size: 5, lanes: 3 }, async (batch) => {
    taken.push(...batch.slice(0, 3));
    return batch.slice(3);
  });
  expect(taken.sort((first, second) => first - second)).toEqual(items);
});

const readAssessment = (body: string) => readRequest(ROUTES.createAssessment, { body, token: {} }).body;

test('a body may start with a byte-order mark, but may not be in another encoding', () => {
  const body = '{"buildings": [{"name": "Café", "dwellings": 4}]}';
  expect(readAssessment(`\uFEFF${body}`)).toEqual(JSON.parse(body));
  expect(() => readAssessment(Buffer.from(body, 'latin1').toString())).toThrow('body: not UTF-8');
});

test('any body is either read or refused with a 400 that names a field', () => {
  const names = fc.constantFrom(
    'buildings',
    'study',
    'building',
    'options',
    'settings',
    'map',
    'id',
    'dwellings',
    '__proto__',
  );
  const values = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 4 },
      fc.jsonValue({ maxDepth: 1 }),
      fc.array(tie('value'), { maxLength: 2 }),
      tie('object'),
    ),
    object: fc.dictionary(names, tie('value'), { minKeys: 1, maxKeys: 2 }),
  }));
  fc.assert(
    fc.property(
      fc.oneof(
        fc.string(),
        values.object.map((value) => JSON.stringify(value)),
      ),
      (body) => {
        try {
          expect(readAssessment(body)).toBeTypeOf('object');
        } catch (error) {
          expect(error).toBeInstanceOf(Refusal);
          expect(error).toMatchObject({
            status: 400,
            errors: expect.arrayContaining([{ field: expect.any(String), message: expect.any(String) }]),
          });
        }
      },
    ),
    { numRuns: 1000 },
  );
});
