import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { expect, it } from 'vitest';
import { describeStudy } from '../../../cli/study/describe.ts';
import { replaceStudy } from '../../../cli/study/folder.ts';
import { sum } from '../../../core/common/numbers.ts';
import { roundedCopy } from '../../../core/common/rounding.ts';
import { ACTION_LABELS, MEASURE_LABELS } from '../../../core/parameters/vocabulary.ts';
import { studyFiles } from '../../../core/report/study/files.ts';
import { firerisk, scratchFile, scratchFolder } from '../../support/cli.ts';
import { assess, engineWith } from '../building/support.ts';
import { parsePage } from '../report/reading.ts';
import { expectSame, quickInput, tower } from './support.ts';

const HOSTILE = '=1+1 </title><img src=x onerror=alert(1)> & "x"';
const network = readFileSync('examples/settings/hoe-network.bif', 'utf8');
const input = quickInput(
  { name: HOSTILE, building: tower, counts: [{ name: HOSTILE, count: 1, years: 5 }] },
  { criteria: { individual: { label: HOSTILE, upper_per_year: 1e-4 } }, hoe_network: { file: HOSTILE, text: network } },
);
const { study, files } = studyFiles(input);
const rowsOf = (csv) => Papa.parse<Record<string, string>>(csv, { header: true, skipEmptyLines: true }).data;

it('gives the same bytes from the input that it stores, and other bands with another seed', () => {
  const stored = JSON.parse(files['study.json']);

  const reseeded = roundedCopy(assess(tower, engineWith(input.settings, 2)).result);

  expect(stored).toStrictEqual(study);
  expect(studyFiles(stored.input).files).toEqual(files);
  expect(reseeded.erl).toBe(study.result.erl);
  expect(reseeded.erl_p95).not.toBe(study.result.erl_p95);
});

it("keeps a user's text as text, in the page, the plots and the tables", () => {
  const document = parsePage(files['report.html']);

  expect(document.querySelector('h1').textContent).toBe(HOSTILE);
  for (const [name, content] of Object.entries(files)) if (/html|svg/.test(name)) expect(content).not.toContain('<img');
  expect(rowsOf(files['counts.csv'])[0].name).toBe(`'${HOSTILE}`);
});

it('flattens nested results into columns', () => {
  const designs = rowsOf(files['trial-designs.csv']);

  expect(designs).toHaveLength(48);
  expect(designs[47]).toMatchObject({
    sprinklers: 'no',
    design_erl_p95: String(study.trial_designs[47].design.erl_p95),
  });
  expect(rowsOf(files['time.csv'])[0].band_95_low).toBe(String(study.time.curves.reliability[0].bands[2].low));
});

it("adds each route's part of F(N) after the older columns", () => {
  const row = rowsOf(files['fn.csv'])[1];
  const parts = ['f_flat', 'f_floor', 'f_stair', 'f_wall'];

  expect(Object.keys(row)).toEqual(['basis', 'n', 'f', 'f_p05', 'f_p95', ...parts]);
  expectSame(sum(parts.map((part) => Number(row[part]))), Number(row.f));
  expect(Object.keys(rowsOf(files['measures.csv'])[0]).at(-1)).toBe('unconfirmed');
  expect(rowsOf(files['large-fires.csv'])).toHaveLength(study.large_fires.length);
});

it('asks about a wall that is not known, and never advises replacing it', () => {
  const page = parsePage(files['report.html']).body.textContent;

  expect(study.measures.find(({ measure }) => measure === 'replace_cladding').unconfirmed).toBe('wall');
  for (const text of [page, describeStudy(study).join('\n')]) {
    expect(text).toContain(ACTION_LABELS[study.result.action]);
    expect(text).toContain('How combustible is the outer wall?');
    expect(text).not.toContain(MEASURE_LABELS.replace_cladding);
  }
});

it('replaces a study that was stored before there were routes', () => {
  const folder = scratchFolder();
  const { large_fires: _, stair_landings: __, ...older } = study;
  writeFileSync(join(folder, 'study.json'), JSON.stringify({ ...older, result: { erl: study.result.erl } }));
  writeFileSync(join(folder, 'fn.csv'), 'older');

  replaceStudy(folder, files);

  expect(readFileSync(join(folder, 'fn.csv'), 'utf8')).toBe(files['fn.csv']);
});

it('reports a building in which nobody can die', () => {
  const house = { dwellings: 1, storeys: 1 };

  const harmless = studyFiles(quickInput({ building: house, reference: house }, { parameters: { grows: 0 } }));

  expect(harmless.study.verification.scenarios[0].reason).toBe('Passes: nobody dies in either design.');
  expect(harmless.study.human_errors.importance[0].probability_given_fatal_fire).toBeNull();
  const page = harmless.files['report.html'].replace(/<script>.*<\/script>/s, '');
  expect(page).not.toMatch(/NaN|undefined|Infinity/);
});

it("replaces an earlier study's tables, and no other file", () => {
  const folder = scratchFolder();
  const { 'counts.csv': _, ...withoutCounts } = files;
  replaceStudy(folder, files);

  replaceStudy(folder, { ...withoutCounts, 'study.json': JSON.stringify({ ...study, counts: [] }) });

  expect(existsSync(join(folder, 'counts.csv'))).toBe(false);
  writeFileSync(join(folder, 'counts.csv'), 'mine');
  expect(() => replaceStudy(folder, files)).toThrow(/counts.csv is not from an earlier study/);
  expect(readFileSync(join(folder, 'counts.csv'), 'utf8')).toBe('mine');
});

it("runs as a command, with its options laid over the study's own", () => {
  const file = scratchFile('flats.yaml', 'dwellings: 20\nsettings: { parameters: { grows: 0.3, concealed: 0.1 } }');
  const settings = scratchFile('settings.yaml', 'parameters: { grows: 0.4 }');
  const out = scratchFolder();
  const options = ['--settings', settings, '--seed', '7', '--samples', '100', '--years', '12'];

  const { status, stdout } = firerisk(['study', file, '--out', out, '--json', ...options]);

  expect(status).toBe(0);
  expect(stdout).toBe(readFileSync(join(out, 'study.json'), 'utf8'));
  expect(JSON.parse(stdout).input).toMatchObject({
    seed: 7,
    years: 12,
    settings: { samples: 100, parameters: { grows: 0.4, concealed: 0.1 } },
  });
  expect(readFileSync(join(out, 'report.html'), 'utf8')).toContain('Unnamed building');
});
