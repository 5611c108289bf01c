import fc from 'fast-check';
import { expect, test } from 'vitest';
import { InputError } from '../../../../core/common/errors.ts';
import { AnswerSheet } from '../../../../core/models/inspection/answer-sheet.ts';
import { checklistCsv, readChecklist, readInspectionDocument } from '../../../../core/models/inspection/checklist.ts';
import { findingsOf } from '../../../../core/models/inspection/findings.ts';
import { inspectionNet } from '../../../../core/models/inspection/net.ts';
import { resolveSettings } from '../../../../core/settings/settings.ts';
import { readSmallTable } from '../../../../core/tables/small-table.ts';

const findings = findingsOf(inspectionNet(resolveSettings()));

async function fromCsv(text: string) {
  const sheet = new AnswerSheet(findings);
  readChecklist(await readSmallTable(new TextEncoder().encode(text), 'list.csv'), 'list.csv', sheet);
  return sheet.inspection();
}

function fromDocument(document: unknown) {
  const sheet = new AnswerSheet(findings);
  readInspectionDocument(document, 'list.yaml', sheet);
  return sheet.inspection();
}

const expected = { findings: { p01: false, p32: true }, afdd: true };

test.each([
  'place,answer\np01,no\np32,yes\np33,\nafdd,yes\n',
  'Finding,Notes,Found\nAged installation,,N\nOXIDATION,at the board,Y\nglowing connections,,n/a\nAFDD,,1\n',
  'question,answer\nq1,false\nQ21,true\nafdd,true\n',
  'id,P1,p32,p33,afdd\nflat 4,no,yes,,yes\n',
])('a table is read: %j', async (text) => {
  expect(await fromCsv(text)).toEqual(expected);
});

test.each([
  { findings: { p01: false, p32: true, p33: null }, afdd: true },
  { format_version: 1, name: 'Flat 4', findings: { P01: 'no', oxidation: 1 }, afdd: 'yes' },
  { p01: 'no', p32: 'yes', afdd: true },
])('a document is read: %j', (document) => {
  expect(fromDocument(document)).toEqual(expected);
});

test('a list names the faults found, and leaves the rest unanswered', () => {
  expect(fromDocument(['p01', 'p32']).findings).toEqual({ p01: true, p32: true });
});

test.each([
  ['place,answer\np01,perhaps\n', /row 2: the answer to p01 is "perhaps"/],
  ['place,answer\np01,yes\np1,no\n', /row 3: p1 is answered both yes and no/],
  ['place,answer\n32,yes\n', /"32" is not a question/],
  ['p01,p05\nyes,yes\n', /"p05" is not a question/],
  ['p01,p02\nyes,no\nno,no\n', /2 rows.*use assess/],
  ['place,answer,result\np01,yes,no\n', /"answer" and "result"/],
  ['place,answer\n', /no rows/],
  ['colour,size\nred,4\n', /needs the columns place and answer/],
])('a table is refused with its cause: %j', async (text, message) => {
  await expect(fromCsv(text)).rejects.toThrow(message);
});

test('a written checklist reads back the same', async () => {
  const answers = fc.dictionary(fc.constantFrom(...findings.map(({ place }) => place)), fc.boolean());
  await fc.assert(
    fc.asyncProperty(answers, fc.boolean(), async (given, afdd) => {
      expect(await fromCsv(checklistCsv(findings, { findings: given, afdd }))).toEqual({
        findings: { ...given },
        afdd,
      });
    }),
    { numRuns: 20 },
  );
});

test('any table or document is read as yes and no, or refused as bad input', async () => {
  const word = fc.oneof(
    fc.constantFrom('place', 'answer', 'p01', 'afdd', 'yes', '', '__proto__', 'findings'),
    fc.string(),
  );
  const table = fc.array(fc.array(word, { maxLength: 3 }), { maxLength: 4 }).map((rows) => rows.join('\n'));
  const document = fc.oneof(fc.jsonValue(), fc.dictionary(word, fc.oneof(word, fc.jsonValue())));
  await fc.assert(
    fc.asyncProperty(table, document, async (text, value) => {
      for (const outcome of await Promise.allSettled([fromCsv(text), (async () => fromDocument(value))()])) {
        if (outcome.status === 'rejected') expect(outcome.reason).toBeInstanceOf(InputError);
        else for (const answer of Object.values(outcome.value.findings)) expect(answer).toBeTypeOf('boolean');
      }
    }),
    { numRuns: 200 },
  );
});
