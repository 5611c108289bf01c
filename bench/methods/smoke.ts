import { join } from 'node:path';
import jStat from 'jstat';
import { print, table } from '../../cli/terminal/print.ts';
import { formatNumber } from '../../core/common/numbers.ts';
import { simulateSmoke } from '../../core/methods/smoke/simulate.ts';
import { inScratchFolder, runCfast } from '../../tools/validate/smoke/cfast.ts';
import { casesInFolder, type ReferenceCase, recordedCases } from '../../tools/validate/smoke/reference.ts';

// Usage: [CFAST_PROGRAM=PATH] npm run bench:smoke [-- REFERENCE_FOLDER]

const LEAST_RATIO = 100;
const GOAL_RATIO = 500;
const WARMING_ROUNDS = 10;
const TIMED_ROUNDS = 7;
const RUNS_A_ROUND = 5;

function secondsARun({ input }: ReferenceCase): number {
  const start = process.cpuUsage();
  for (let run = 0; run < RUNS_A_ROUND; run++) simulateSmoke(input);
  const { user, system } = process.cpuUsage(start);
  return (user + system) / 1e6 / RUNS_A_ROUND;
}

function ourSeconds(cases: ReferenceCase[]): number[] {
  for (let round = 0; round < WARMING_ROUNDS; round++) for (const { input } of cases) simulateSmoke(input);
  const rounds = Array.from({ length: TIMED_ROUNDS }, () => cases.map(secondsARun));
  return cases.map((_, index) => jStat.median(rounds.map((round) => round[index])));
}

function cfastSeconds(cases: ReferenceCase[], program: string): number[] {
  return inScratchFolder((folder) => cases.map(({ id, input }) => runCfast(program, folder, id, input).cpuSeconds));
}

const [referenceFolder] = process.argv.slice(2);
const program = process.env.CFAST_PROGRAM;
const sets = referenceFolder
  ? ['zone-model', 'tall-stairs'].map((name) => ({ name, cases: casesInFolder(join(referenceFolder, name)) }))
  : [{ name: 'zone-model', cases: recordedCases() }];
const row = (name: string, ...figures: number[]): string[] => [name, ...figures.map((figure) => formatNumber(figure))];

for (const set of sets) {
  const cases = set.cases.filter(({ cpuSeconds }) => program || cpuSeconds !== undefined);
  const theirs = program ? cfastSeconds(cases, program) : cases.flatMap(({ cpuSeconds }) => cpuSeconds ?? []);
  const ours = ourSeconds(cases);
  const ratios = theirs.map((seconds, index) => seconds / ours[index]);
  const [least, median, most] = [Math.min(...ratios), jStat.median(ratios), Math.max(...ratios)];
  print(
    table(
      [set.name, 'firerisk (ms)', 'CFAST (ms)', 'Ratio'],
      [
        ...cases.map(({ id }, index) => row(id, 1000 * ours[index], 1000 * theirs[index], ratios[index])),
        row('Median', 1000 * jStat.median(ours), 1000 * jStat.median(theirs), median),
      ],
    ),
    `The ratios run from ${formatNumber(least)} to ${formatNumber(most)}.`,
    '',
  );
  if (median < LEAST_RATIO) process.exitCode = 1;
}
print(
  'Processor time on one core, with firerisk warm.',
  program
    ? `CFAST's times were measured now, with ${program}.`
    : "CFAST_PROGRAM is not set, so this used CFAST's recorded times, which were measured on another occasion.",
  `Each median ratio must be at least ${LEAST_RATIO}, and the goal is ${GOAL_RATIO}.`,
);
