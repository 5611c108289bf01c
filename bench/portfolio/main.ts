// Portfolio speed and memory: npm run bench:portfolio -- [REFERENCE_FOLDER] [--rows N]
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { print, printNotice, table } from '../../cli/terminal/print.ts';
import { formatNumber } from '../../core/common/numbers.ts';
import { syntheticRegister } from '../../core/portfolio/synthetic.ts';
import { INTAKE_LIMITS } from '../../core/tables/limits.ts';
import { NEW_YORK, registerPath, TORONTO } from '../../tools/validate/real-registers.ts';
import { repeatedRegister } from './repeated.ts';
import type { Job, Stage, Usage } from './stage.ts';

const TARGET_ROWS = 1_000_000;
const MEASURED_ROWS = 400;
const THREADS = 2;
const LAMBDA_SECONDS = 900;
const MOST_TIMES_PARSING = 25;
const BUDGET = { settings: 'examples/settings/indicative-costs.yaml', budget: 1e9 };

const { values, positionals } = parseArgs({ allowPositionals: true, options: { rows: { type: 'string' } } });
const rows = Number(values.rows ?? TARGET_ROWS);
const [referenceFolder] = positionals;
const scratch = mkdtempSync(join(tmpdir(), 'firerisk-'));
const runs: string[][] = [];
const checks: string[][] = [];

async function sample(count: number, measuredShare = 0): Promise<string> {
  const file = join(scratch, `${count}-${measuredShare}.csv`);
  await writeFile(file, syntheticRegister(count, 1, measuredShare));
  return file;
}

function run(name: string, stage: Stage, file: string, other: Partial<Job> = {}): Usage {
  printNotice(`${name}...`);
  const job: Job = {
    file,
    folder: join(scratch, stage === 'assess' ? 'out' : 'store'),
    threads: THREADS,
    flags: {},
    ...other,
  };
  const command = [join(import.meta.dirname, 'stage.ts'), stage, JSON.stringify(job)];
  const usage: Usage = JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8', stdio: 'pipe' }));
  runs.push([name, ...[usage.seconds, usage.cpuSeconds, usage.megabytes].map((value) => formatNumber(value))]);
  return usage;
}

function check(name: string, measured: number, limit?: { most: number } | { least: number }): void {
  if (limit === undefined) {
    checks.push([name, formatNumber(measured), '', '']);
    return;
  }
  const met = 'most' in limit ? measured <= limit.most : measured >= limit.least;
  const target = 'most' in limit ? `at most ${formatNumber(limit.most)}` : `at least ${limit.least}`;
  checks.push([name, formatNumber(measured), target, met ? 'met' : 'MISSED']);
  if (!met) process.exitCode = 1;
}

/** A shorter run is for tuning: start-up would be scaled with it, so it is not held to the time limits. */
function atTarget(most: number): { most: number } | undefined {
  return rows === TARGET_ROWS ? { most } : undefined;
}

/** The peer runs before and after, as a shared machine's speed drifts. */
function againstParsing(name: string, file: string, flags: Job['flags'] = {}): Usage {
  const parse = (): number => run(`${name}: parsing alone`, 'parse', file).seconds;
  const [before, whole, after] = [parse(), run(`${name}: assess`, 'assess', file, { flags }), parse()];
  check(`${name}: time against parsing alone`, (2 * whole.seconds) / (before + after), atTarget(MOST_TIMES_PARSING));
  check(`${name}: MB`, whole.megabytes, { most: 1000 });
  return whole;
}

async function timeSample(): Promise<void> {
  const file = await sample(rows);
  const size = `${formatNumber(rows)} rows`;
  const whole = againstParsing(size, file);
  againstParsing('With a budget', file, BUDGET);
  const tenth = run('A tenth of the rows: assess', 'assess', await sample(Math.ceil(rows / 10)));
  check('Time against a tenth of the rows', whole.seconds / tenth.seconds, { most: 11 });
  check('Memory against a tenth of the rows', whole.megabytes / tenth.megabytes);
  for (const stage of ['split', 'shards', 'finish'] as const) {
    const { seconds } = run(`${size}: ${stage}`, stage, file);
    if (stage === 'shards') continue;
    check(
      `The ${stage} scaled to the row limit, seconds`,
      (seconds * INTAKE_LIMITS.rows) / rows,
      atTarget(LAMBDA_SECONDS),
    );
  }
}

try {
  if (referenceFolder === undefined) printNotice('Without a reference folder, the real registers are left out.');
  else {
    const toronto = run('Toronto: assess', 'assess', registerPath(referenceFolder, TORONTO), { flags: TORONTO.flags });
    check('Toronto, seconds', toronto.seconds, { most: 15 });
    const newYork = join(scratch, 'new-york.csv');
    await writeFile(newYork, repeatedRegister(registerPath(referenceFolder, NEW_YORK), 'ucbbl', rows));
    againstParsing('New York, repeated', newYork, NEW_YORK.flags);
  }
  const measured = run(`${MEASURED_ROWS} measured rows, one thread`, 'assess', await sample(MEASURED_ROWS, 1), {
    threads: 1,
  });
  check('Measured buildings a CPU second, start-up included', MEASURED_ROWS / measured.cpuSeconds, { least: 20 });
  await timeSample();
  print(
    table(['Run', 'Seconds', 'CPU seconds', 'Peak MB'], runs),
    '',
    table(['Figure', 'Measured', 'Target', ''], checks),
  );
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
