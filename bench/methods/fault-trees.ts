// The Aralia trees, probability only, against SCRAM in the same run: a process a tree, less each program's start-up.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { readText } from '../../cli/files/disk.ts';
import { print, printNotice, table } from '../../cli/terminal/print.ts';
import { sum } from '../../core/common/numbers.ts';
import { analyseFaultTrees } from '../../core/methods/fault-tree/analyse.ts';
import { readFaultTrees } from '../../core/methods/fault-tree/read/read-model.ts';

const REQUIRED_RATIO = 1;
const GOAL_RATIO = 0.5;
const TOLERANCE = 1e-5;

const [referenceFolder = ''] = process.argv.slice(2);
const built = process.env.FIRERISK_COMMAND ?? join(import.meta.dirname, '../../dist/cli/main.js');
const folder = join(referenceFolder, 'fault-trees/aralia');
const tinyTree = join(referenceFolder, 'fault-trees/small/ab_bc.xml');

interface Program {
  command(file: string): string[];
  probabilityIn(output: string): number;
}

const PROGRAMS: Program[] = [
  {
    command: (file) => [process.execPath, built, 'fault-tree', file, '--json'],
    probabilityIn: (output) => JSON.parse(output).probability,
  },
  {
    command: (file) => ['scram', '--bdd', '--probability', 'true', '-l', '1', file],
    probabilityIn: (output) => Number(/<sum-of-products [^>]*probability="([^"]+)"/.exec(output)?.[1]),
  },
];

/** CPU seconds on all threads, which the shell's `time` reports and Node does not. */
function run(program: Program, file: string): { seconds: number; probability: number } {
  const { status, stdout, stderr } = spawnSync('bash', ['-c', 'time "$@"', 'bash', ...program.command(file)], {
    encoding: 'utf8',
    env: { ...process.env, LC_ALL: 'C', TIMEFORMAT: '%3U %3S' },
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`${program.command(file).join(' ')} failed: ${stderr}`);
  const seconds = sum(stderr.trim().split(/\s+/).slice(-2).map(Number));
  return { seconds, probability: program.probabilityIn(stdout) };
}

/** Through the library, where Node compiles the engine to machine code once and not again for every tree. */
function secondsInOneProcess(files: string[]): number {
  const before = process.cpuUsage();
  for (const file of files) analyseFaultTrees(readFaultTrees([{ file, text: readText(file) }]));
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1e6;
}

if (!existsSync(folder) || !existsSync(built) || spawnSync('scram', ['--version']).status !== 0) {
  printNotice(
    'Usage: npm run bench:fault-trees -- REFERENCE_FOLDER',
    'It needs `npm run build`, and scram on the PATH.',
  );
  process.exit(2);
}

const trees = readdirSync(folder)
  .filter((name) => name.endsWith('.xml'))
  .sort()
  .map((name) => {
    // Start-up is taken afresh beside each tree, since it drifts with the machine's load by more than a tree costs.
    const startUps = PROGRAMS.map((program) => run(program, tinyTree).seconds);
    const [ours, theirs] = PROGRAMS.map((program) => run(program, join(folder, name)));
    if (!(Math.abs(ours.probability / theirs.probability - 1) <= TOLERANCE)) {
      throw new Error(`${name}: ${ours.probability} against SCRAM's ${theirs.probability}`);
    }
    return { name, startUps, seconds: [ours.seconds - startUps[0], theirs.seconds - startUps[1]] };
  });
const totals = PROGRAMS.map((_, program) => sum(trees.map(({ seconds }) => seconds[program])));
const startUps = PROGRAMS.map((_, program) => sum(trees.map((tree) => tree.startUps[program])) / trees.length);
const ratio = totals[0] / totals[1];
const together = secondsInOneProcess(trees.map(({ name }) => join(folder, name)));
const rows = [...trees, { name: 'Total', seconds: totals }, { name: 'Start-up, each run', seconds: startUps }];
print(
  table(
    ['CPU seconds less start-up', 'firerisk', 'SCRAM'],
    rows.map(({ name, seconds }) => [name, ...seconds.map((each) => each.toFixed(3))]),
  ),
  `Ratio to SCRAM: ${ratio.toFixed(2)} (required: ${REQUIRED_RATIO}; goal: ${GOAL_RATIO})`,
  `All the trees in one process: ${together.toFixed(2)} s, a ratio of ${(together / totals[1]).toFixed(2)}`,
);
process.exitCode = ratio <= REQUIRED_RATIO ? 0 : 1;
