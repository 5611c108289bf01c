import { expect, test } from 'vitest';
import { fileSource, intakeOptionsFrom } from '../../../cli/files/register-file.ts';
import { firerisk, scratchFile, scratchFolder } from '../../support/cli.ts';

test('check shows the mapping, the rejects and the inferences', () => {
  const { status, stdout } = firerisk(['check', 'examples/registers/housing.csv']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/floor_area_m2 +<- GFA \(sq ft\) \(square feet\)/);
  expect(stdout).toContain('8 rows: 6 can be assessed, 1 rejected, 1 filtered out.');
  expect(stdout).toMatch(/11 +0013 +Asset ref +0013 +repeats the id of row 5/);
  expect(stdout).toMatch(/Inferred from other fields[^:]*\nstoreys +2\n/);
});

test("check matches the example town's log", () => {
  const { stdout } = firerisk(['check', 'examples/portfolio.csv', '--incidents', 'examples/incidents-made-up.csv']);
  expect(stdout).toContain('122 matched: by address\n  18 unmatched');
  expect(stdout).toMatch(/Gini for each dwelling: 0\.\d\d with learning/);
});

test('check shows each column with its values, and exits with 2 when no row is left', () => {
  const file = scratchFile('estates.csv', 'units,colour\n-2,red\n');
  const { status, stdout, stderr } = firerisk(['check', file, '--json']);
  expect(status).toBe(2);
  expect(JSON.parse(stdout)).toMatchObject({
    rows: 1,
    accepted: 0,
    rejected: 1,
    rejects: [{ row: 2 }],
    columns: [
      { name: 'units', fields: ['dwellings'], samples: ['-2'] },
      { name: 'colour', fields: [], samples: ['red'] },
    ],
  });
  expect(stderr).toContain('no row can be assessed');
});

test('repeated --where values gather, and a field cannot be mapped twice', () => {
  const where: [string, string][] = [
    ['constructor', 'a'],
    ['constructor', 'b'],
  ];
  expect(intakeOptionsFrom({ where }).where).toEqual({ constructor: ['a', 'b'] });
  expect(() => intakeOptionsFrom({ map: where })).toThrow('--map gives constructor twice');
});

test('a missing file and a folder are named as such', () => {
  expect(() => fileSource('no-such.csv')).toThrow('there is no such file');
  expect(() => fileSource(scratchFolder())).toThrow('it is a folder');
});
