import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Comparison } from './comparison.ts';

const TOLERANCE = 1e-6;
const MOST_SECONDS = 1;
const COMMAND = join(import.meta.dirname, '../../cli/main.ts');

type Marginals = Record<string, Record<string, number>>;

interface ReferenceCase {
  file: string;
  evidence: Record<string, string>;
  evidenceProbability: number;
  marginals: Marginals;
}

/** Runs the whole command, so that the time includes starting up and reading the file. */
function runCase(folder: string, expected: ReferenceCase): { error: number; seconds: number } {
  const evidence = Object.entries(expected.evidence).flatMap((finding) => ['--evidence', finding.join('=')]);
  const started = performance.now();
  const run = spawnSync(process.execPath, [COMMAND, 'bayes', join(folder, expected.file), ...evidence, '--json'], {
    encoding: 'utf8',
  });
  const seconds = (performance.now() - started) / 1000;
  if (run.status !== 0) throw new Error(run.stderr);
  const ours: { marginals: Marginals; evidence_probability: number } = JSON.parse(run.stdout);
  const errors = Object.entries(expected.marginals).flatMap(([node, states]) =>
    Object.entries(states).map(([state, probability]) => Math.abs(ours.marginals[node]?.[state] - probability)),
  );
  return {
    error: Math.max(...errors, Math.abs(ours.evidence_probability / expected.evidenceProbability - 1)),
    seconds,
  };
}

export function validateBayes(referenceFolder: string): Comparison[] {
  const folder = join(referenceFolder, 'bayesian-networks');
  const cases: ReferenceCase[] = JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8'));
  return [...new Set(cases.map(({ file }) => file))].flatMap((file) => {
    const runs = cases.filter((each) => each.file === file).map((each) => runCase(folder, each));
    const error = Math.max(...runs.map((run) => run.error));
    const seconds = Math.max(...runs.map((run) => run.seconds));
    return [
      {
        name: `${file}: largest error over ${runs.length} sets of evidence`,
        measured: error.toExponential(1),
        target: `${TOLERANCE.toExponential()} or less`,
        met: error <= TOLERANCE,
      },
      {
        name: `${file}: slowest run of the command`,
        measured: `${seconds.toFixed(2)} s`,
        target: `${MOST_SECONDS} s or less`,
        met: seconds <= MOST_SECONDS,
        aim: true,
      },
    ];
  });
}
