// A program written against a release keeps working, and the files that it saved still open.
import { readFileSync } from 'node:fs';
import { buffer } from 'node:stream/consumers';
import { Command } from 'commander';
import { describe, expect, test, vi } from 'vitest';
import { parse } from 'yaml';
import * as library from '../../core/index.ts';
import { openBundleZip } from '../../core/pipeline/bundle/zip.ts';
import { studyFiles } from '../../core/report/study/files.ts';
import { resolveSettings } from '../../core/settings/settings.ts';
import { studyInput } from '../../core/study/input.ts';
import { bytesSource } from '../../core/tables/source.ts';
import { openApiDocument } from '../../events/openapi.ts';
import { firerisk, scratchFile, scratchFolder } from '../support/cli.ts';
import { missingFrom, releaseFile, releaseJson, releasePath } from './support.ts';
import { exportsOf, fieldsOf, flagsOf, resultsOf, routesOf } from './surface.ts';

const promised = releaseJson('surface.json');
const settings = parse(releaseFile('settings.yaml').toString());
const READING = '--map id=REF --where district=North --where district=West'.split(' ');

/** With a repeated id, since today's reader rejects none of the rows. */
const register = () =>
  scratchFile('register.csv', `${releaseFile('service/inputs/register.csv')}FX-01,,North,,,2,4,,,,,\n`);

async function unzip(name: string) {
  const { names, read } = await openBundleZip(bytesSource(name, releaseFile(name)));
  const files: Record<string, string> = {};
  for (const file of names) files[file] = (await buffer(read(file))).toString();
  return files;
}

/** Each old file is still written, with every old field, and with the old columns in their order. */
function expectKept(old: Record<string, string>, read: (name: string) => string) {
  const header = (csv: string) => csv.split('\n')[0].trim().split(',');
  for (const [name, text] of Object.entries(old)) {
    expect(read(name), name).toBeTruthy();
    if (name.endsWith('.csv')) {
      expect(
        header(read(name)).filter((column) => header(text).includes(column)),
        name,
      ).toEqual(header(text));
    } else if (name.endsWith('json')) {
      expect(missingFrom(fieldsOf(JSON.parse(read(name)), name), fieldsOf(JSON.parse(text), name))).toEqual([]);
    }
  }
}

describe('nothing of 0.1.0 has gone from', () => {
  test('the commands and their flags', async () => {
    const run = vi.spyOn(Command.prototype, 'parseAsync').mockReturnThis();
    await import('../../cli/main.ts');
    expect(missingFrom(flagsOf(run.mock.contexts[0]), promised.flags)).toEqual([]);
  });

  test("the library's exports", () => {
    const source = readFileSync(new URL('../../core/index.ts', import.meta.url), 'utf8');
    expect(missingFrom(exportsOf(source), promised.exports)).toEqual([]);
  });

  test("the library's results", () => {
    expect(missingFrom(resultsOf(library, releaseJson('library-inputs.json')), promised.results)).toEqual([]);
  });

  test('the routes, with their requests and answers', () => {
    expect(missingFrom(routesOf(openApiDocument()), promised.routes)).toEqual([]);
  });

  test('what check prints', () => {
    expectKept(
      { 'check.json': releaseFile('check.json').toString() },
      () => firerisk(['check', register(), ...READING, '--json']).stdout,
    );
  });
});

describe('what 0.1.0 saved', () => {
  test('its bundle serves for --since, its settings run, and the new bundle keeps its files, fields and columns', async () => {
    const out = scratchFolder();
    const { status, stderr } = firerisk([
      'assess',
      register(),
      ...READING,
      ...'--group-by district --seed 7 --budget 200000 --elapsed-years 3 --threads 1'.split(' '),
      ...['--settings', releasePath('settings.yaml'), '--since', releasePath('bundle.zip'), '--out', out],
    ]);
    expect(status, stderr).toBe(0);
    const read = (name: string) => readFileSync(`${out}/${name}`, 'utf8');
    expectKept(await unzip('bundle.zip'), read);
    const { changes } = JSON.parse(read('summary.json'));
    // A row that 0.1.0 rejected may now be read, and is then new.
    expect(changes).toMatchObject({ gone: 0, new: expect.toBeOneOf([0, 1]), causes: { data: changes.new } });
  });

  test('its study runs, and keeps its files, fields and columns', async () => {
    const { files } = studyFiles(studyInput.parse(parse(releaseFile('study.yaml').toString())));
    expectKept(await unzip('study.zip'), (name) => files[name]);
  });

  test("its manifest's settings and its study's input give today's model, with what their user chose", async () => {
    const manifest = JSON.parse((await unzip('bundle.zip'))['manifest.json']);
    const { criteria: _default, ...chosen } = settings;
    expect(resolveSettings(manifest.settings)).toEqual(resolveSettings(chosen));
    const { input } = JSON.parse((await unzip('study.zip'))['study.json']);
    expect(studyInput.parse(input)).toEqual(studyInput.parse(parse(releaseFile('study.yaml').toString())));
  });
});
