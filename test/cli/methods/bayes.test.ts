import { describe, expect, it } from 'vitest';
import { firerisk, scratchFile } from '../../support/cli.ts';

const DETECTION = 'examples/bayes/detection.bif';
const SUPPLY = 'examples/bayes/sprinkler-supply.dne';

describe('firerisk bayes', () => {
  it('gives the causes of a detection failure', () => {
    const controlled = 0.914 * 0.877 * 0.594;
    const fails = 0.3 * (1 - controlled) + controlled * (0.2 - 0.1 * 0.858 * 0.92 * 0.47);
    const answer = JSON.parse(firerisk(['bayes', DETECTION, '--evidence', 'detection=fails', '--json']).stdout);
    expect(answer.evidence_probability).toBeCloseTo(fails, 10);
    expect(answer.marginals.not_complying_with_instructions.yes).toBeCloseTo((0.406 * 0.3) / fails, 10);
    expect(answer.marginals.detection).toEqual({ fails: 1, works: 0 });
  });

  it('applies stored findings only when asked', () => {
    const plain = firerisk(['bayes', SUPPLY, '--json']);
    expect(JSON.parse(plain.stdout).marginals.Supply.Short).toBeCloseTo(0.029, 10);
    expect(plain.stderr).toContain('--stored-evidence');
    const applied = firerisk(['bayes', SUPPLY, '--stored-evidence', '--target', 'Supply']).stdout;
    expect(applied).toMatch(/Short +0\.5734/);
    expect(applied).toContain('Mutual information with Supply');
  });

  it('refuses evidence that contradicts itself', () => {
    const run = firerisk(['bayes', SUPPLY, '--evidence', 'Pump=Fails', '--evidence', 'Pump=Starts', '--json']);
    expect(run).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining('evidence is impossible') });
  });

  it('keeps awkward names as names', () => {
    const text =
      'variable __proto__ { type discrete [2] { constructor, >=7 }; } probability (__proto__) { table .4 .6; }';
    const { stdout } = firerisk(['bayes', scratchFile('a.bif', text), '--evidence', '__proto__=>=7', '--json']);
    expect(Object.entries(JSON.parse(stdout).marginals)).toEqual([['__proto__', { constructor: 0, '>=7': 1 }]]);
  });
});
