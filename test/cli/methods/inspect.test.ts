import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { firerisk, scratchFolder } from '../../support/cli.ts';

const asJson = (args: string[], input?: string) =>
  JSON.parse(firerisk(['inspect', ...args, '--json'], { input }).stdout);

test('--findings takes a threshold and an AFDD', () => {
  expect(asJson(['--findings', 'p01, p31', '--threshold', '0.25', '--afdd'])).toMatchObject({
    possibility: 0.375,
    threshold: 0.25,
    afdd: true,
    answered: 2,
  });
});

test('a checklist gives a plan and a picture', () => {
  const out = scratchFolder();
  const { stdout } = firerisk(['inspect', 'examples/inspection/checklist.csv', '--out', out]);
  expect(stdout).toMatch(/fire: 0\.75[\s\S]*Unanswered: p14, p19[\s\S]*1\. Replace the oxidised connections/);
  expect(readFileSync(join(out, 'chain.svg'), 'utf8')).toContain('oxidation (p32)');
});

test('questions can be answered, retried, corrected, skipped and cut short', () => {
  const result = asJson(['--ask'], 'y\nperhaps\ny\nb\nn\n\nyes\n');
  expect(result.findings.map(({ place }) => place)).toEqual(['p01', 'p04']);
  expect([result.answered, result.unanswered[0]]).toEqual([3, 'p03']);
});

test('the printed net can be edited and used', () => {
  const folder = scratchFolder();
  writeFileSync(
    join(folder, 'net.yaml'),
    firerisk(['inspect', '--print', 'net']).stdout.replace('p33: 0.75', 'p33: 0.5'),
  );
  writeFileSync(join(folder, 'settings.yaml'), 'electrical: { net: { file: net.yaml } }');
  expect(asJson(['--findings', 'p32', '--settings', join(folder, 'settings.yaml')]).possibility).toBe(0.5);
});
