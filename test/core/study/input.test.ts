import { readdirSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readDocument } from '../../../cli/files/disk.ts';
import { BUILDING_FIELDS } from '../../../core/building/fields.ts';
import { parseDocument } from '../../../core/common/documents.ts';
import { validate } from '../../../core/common/validate.ts';
import { studyInput } from '../../../core/study/input.ts';
import { THESIS_BUILDINGS } from '../../../tools/fit/thesis.ts';
import { quickStudy } from './support.ts';

const read = (text) => validate(studyInput, parseDocument(text, 'study.yaml'), 'study.yaml');

it('reads a building as people write it', () => {
  const input = read(`
name: 221
id: 1042
dwellings: 40
years: 12
sprinklers: no
detection: Yes
warning: no
smoke_control: unknown
door_closers:
evacuation: stay put
findings: { p01: yes, p02: no, p03: }
settings: { electrical: { link_to_ignition: no } }`);

  expect(input).toMatchObject({ format_version: 1, name: '221', years: 12, seed: 1 });
  expect(input.settings.electrical.link_to_ignition).toBe(false);
  expect(input.building).toStrictEqual({
    id: '1042',
    dwellings: 40,
    sprinklers: 'none',
    detection: true,
    warning: false,
    evacuation: 'stay_put',
    findings: { p01: true, p02: false },
  });
});

it.each([
  ['', /a study holds keys/],
  ['storeys: 4', /building: no size/],
  ['dwellings: 4\nsprinkler: full', /building: Unrecognized key: "sprinkler"/],
  ['dwellings: 4\n__proto__: 1', /__proto__/],
  ['dwellings: 4\ndetection: perhaps', /building.detection/],
  ['dwellings: 4\nstairs: 0', /building.stairs/],
  ['dwellings: 0', /building.dwellings/],
  ['dwellings: 4\nstoreys: 3-5', /building.storeys/],
  ['dwellings: 4\nyears: 31', /years: Too big/],
  ['dwellings: 4\nformat_version: 2', /format_version: must be the number 1/],
  ['building: { dwellings: 4 }\nstoreys: 3', /Unrecognized key: "storeys"/],
])('refuses %j, naming the place', (text, message) => {
  expect(() => read(text)).toThrow(message);
});

it('says which building has sizes that contradict each other', () => {
  const study = { building: { dwellings: 4 }, reference: { dwellings: 4, buildings: 9 } };

  expect(() => quickStudy(study)).toThrow(/^reference: fewer dwellings/);
});

it('refuses any document cleanly, or parses it to itself', () => {
  const value = fc.oneof(
    fc.constantFrom('yes', 'no', '12', 3, 0, null, 'full', '1,200'),
    fc.jsonValue({ maxDepth: 2 }),
  );
  const keys = fc.constantFrom(
    ...Object.keys(BUILDING_FIELDS),
    'findings',
    'building',
    'reference',
    'settings',
    'counts',
    'constructor',
  );
  const check = (fields) => {
    const parsed = studyInput.safeParse({ dwellings: 10, ...fields });
    if (parsed.success) expect(studyInput.parse(JSON.parse(JSON.stringify(parsed.data)))).toEqual(parsed.data);
    else expect(parsed.error.issues[0].message).not.toBe('');
  };
  fc.assert(fc.property(fc.dictionary(keys, value, { maxKeys: 2 }), check), { numRuns: 400 });
});

it("reads every example, and the thesis's buildings are those that validation uses", () => {
  const examples = readdirSync('examples/studies').sort();
  const buildings = examples.map((name) => studyInput.parse(readDocument(`examples/studies/${name}`)).building);

  expect(buildings.filter((_, index) => examples[index].startsWith('thesis-case'))).toMatchObject(THESIS_BUILDINGS);
});
