import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { firerisk, scratchFile, scratchFolder } from '../../support/cli.ts';

it('prints an infinite RRW in words', () => {
  const file = scratchFile('tree.yaml', 'gates: { top: { and: [a, b] } }\nevents: { a: 0.1, b: 0.2 }');
  const { stdout } = firerisk(['fault-tree', file, '--importance', '--cut-sets']);
  expect(stdout).toContain('Exact probability at 8,760 h: 0.02');
  expect(stdout).toMatch(/\na +0.1 +0.2 +1 +1 +10 +infinite\n/);
});

it('gives JSON, a series over time and a plot', () => {
  const plot = join(scratchFolder(), 'iron.svg');
  const options = ['--mission-time', '2000', '--cut-sets', '--over-time', '--plot', plot, '--json'];
  const result = JSON.parse(firerisk(['fault-tree', '--appliance', 'iron', ...options]).stdout);
  expect(result).toMatchObject({ top: 'fire', mission_time_h: 2000, cut_set_count: 6 });
  expect(result.over_time[250]).toEqual({ time_h: 1000, probability: expect.closeTo(1.75728e-5, 10) });
  expect(result.over_time.at(-1).probability).toBe(result.probability);
  expect(readFileSync(plot, 'utf8')).toContain('The iron starts a fire');
});

it('exits 2 for a top that is not there, and offers those that are', () => {
  const { status, stderr } = firerisk(['fault-tree', 'examples/fault-trees/flat-fire.xml', '--top', 'Smoke']);
  expect(status).toBe(2);
  expect(stderr).toContain('try Controlled, Warned, Unwarned');
});
