// The service's speed, memory and bill: npm run bench:service -- [--buildings N]
import { execFileSync } from 'node:child_process';
import { createReadStream, mkdtempSync, rmSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { availableParallelism, cpus, loadavg, tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { wholeNumberBetween } from '../../cli/terminal/arguments.ts';
import { print, printNotice, table } from '../../cli/terminal/print.ts';
import { sha256Of } from '../../core/common/bytes.ts';
import { formatNumber, sum } from '../../core/common/numbers.ts';
import { syntheticRegister } from '../../core/portfolio/synthetic.ts';
import { INTAKE_LIMITS } from '../../core/tables/limits.ts';
import { SERVICE_LIMITS } from '../../events/limits.ts';
import { runScript } from '../../infra/local/script.ts';
import type { Job, Usage } from '../portfolio/stage.ts';
import { ASSUMPTIONS, estimateJob, lambdaSeconds, longestSeconds, peakMegabytes, type Runs } from './estimate.ts';
import { PRICE_NOTE } from './prices.ts';
import { runService, type ServiceRun, type Variation } from './run.ts';

const TARGET = { buildings: 100_000, seconds: 300, megabytes: 512, dollarsAMillion: 1.5 };
const MILLION = 1_000_000;
const THREADS = 2;
const TOWN = 300;
const MOST_BUILDINGS = 300_000;
const AT_ROW_LIMIT: Variation = {
  flags: ['--settings', 'examples/settings/indicative-costs.yaml', '--budget', '1000000000'],
  claimedRows: INTAKE_LIMITS.rows,
};
/** The survey and the report stop growing at 100,000 rows, so a slope for far larger jobs is taken from there on. */
const LARGER_BY = 3;

type Measured = Runs & { town: ServiceRun; compared: ServiceRun; atLimit: Runs };

/** A name, what was measured or estimated, and the most that it may be. */
type Figure = [string, number, number?];

function assessLocally(job: Job): Usage {
  const command = [join(import.meta.dirname, '../portfolio/stage.ts'), 'assess', JSON.stringify(job)];
  return JSON.parse(execFileSync(process.execPath, command, { encoding: 'utf8', stdio: 'pipe' }));
}

async function measure(buildings: number, scratch: string): Promise<Measured & { peer: Usage }> {
  const [file, served, assessed] = ['sample.csv', 'served', 'assessed'].map((name) => join(scratch, name));
  const serve = async (count: number, variation?: Variation): Promise<ServiceRun> => {
    printNotice(`${formatNumber(count)} buildings through the embedded stack...`);
    await writeFile(file, syntheticRegister(count, 1));
    const run = await runService(file, served, THREADS, variation);
    if (run.buildings !== count) throw new Error(`Only ${run.buildings} of ${count} buildings were assessed`);
    return run;
  };
  const town = await serve(TOWN);
  const small = await serve(Math.ceil(buildings / 10));
  const large = await serve(buildings);
  printNotice('The same file through assess...');
  const peer = assessLocally({ file, folder: assessed, threads: THREADS, flags: {} });
  for (const name of ['buildings.csv', 'summary.json']) {
    const hashes = await Promise.all(
      [served, assessed].map((folder) => sha256Of(createReadStream(join(folder, name)))),
    );
    if (hashes[0] !== hashes[1]) throw new Error(`The service and assess wrote different ${name} files`);
  }
  const compared = await serve(buildings, { flags: ['--since', assessed] });
  const atLimit = {
    small: await serve(buildings, AT_ROW_LIMIT),
    large: await serve(LARGER_BY * buildings, AT_ROW_LIMIT),
  };
  return { town, small, large, peer, compared, atLimit };
}

function printUsage({ buildings, functions, traffic }: ServiceRun): void {
  const usage = Object.entries(functions).map(([name, used]) => [
    name,
    ...[used.invocations, used.seconds, used.longestSeconds, used.cpuSeconds, used.peakMemoryMb].map((value) =>
      formatNumber(value),
    ),
  ]);
  const names = traffic.calls.map(({ service, operation }) => `${service} ${operation}`);
  const requests = [...new Set(names)]
    .sort()
    .map((name) => [name, formatNumber(names.filter((each) => each === name).length)]);
  print(
    `Measured: ${formatNumber(buildings)} buildings, ${THREADS} workers`,
    `${availableParallelism()} cores of ${cpus()[0]?.model}, load average ${formatNumber(loadavg()[1])}`,
    '',
    table(['Function', 'Invocations', 'Seconds', 'Longest', 'CPU seconds', 'Peak MB'], usage),
    '',
    table(['Request', 'Count'], requests),
  );
}

function measuredFigures({ large: run, town }: Measured, peer: Usage): Figure[] {
  const functions = Object.values(run.functions);
  return [
    ['The service, seconds', run.seconds, run.buildings === TARGET.buildings ? TARGET.seconds : undefined],
    ['assess, seconds', peer.seconds],
    ['Time against assess', run.seconds / peer.seconds],
    ["The functions' CPU time against assess", sum(functions.map(({ cpuSeconds }) => cpuSeconds)) / peer.cpuSeconds],
    ["The emulators' CPU seconds", run.emulatorCpuSeconds],
    ['The largest function, MB', Math.max(...functions.map(({ peakMemoryMb }) => peakMemoryMb)), TARGET.megabytes],
    ['DynamoDB write units', run.traffic.writeUnits],
    ['A page of the list, ms', run.listMs.warm],
    [`A page against one of ${TOWN} buildings`, run.listMs.warm / town.listMs.warm],
    ['The same, before its columns are remembered', run.listMs.cold / town.listMs.cold],
  ];
}

/** Prints the arithmetic, and returns its results. */
function estimatedFigures(runs: Measured): Figure[] {
  const figures: Figure[] = [];
  print('', ...ASSUMPTIONS, ...PRICE_NOTE);
  for (const buildings of [MILLION, INTAKE_LIMITS.rows]) {
    const { seconds, dollars, lines } = estimateJob(buildings === MILLION ? runs : runs.atLimit, buildings);
    const size = `${formatNumber(buildings)} buildings on AWS`;
    print('', `Estimated: ${size}`, ...lines);
    figures.push(
      [`${size}, minutes`, seconds / 60],
      [`${size}, dollars`, dollars, (TARGET.dollarsAMillion * buildings) / MILLION],
    );
  }
  print('', 'Estimated: memory at the row limit');
  for (const name of ['split', 'finish'] as const) {
    const { timeoutS, memoryMb } = runs.large.functions[name];
    const memory = peakMegabytes(runs.atLimit.large, name, INTAKE_LIMITS.rows);
    print(memory.working);
    figures.push(
      [`The ${name} at the row limit, seconds`, lambdaSeconds(runs.atLimit, name, INTAKE_LIMITS.rows).value, timeoutS],
      ['The same at the limit of shards', longestSeconds(runs.atLimit, name, INTAKE_LIMITS.rows), timeoutS],
      [`The ${name} at the row limit, MB`, memory.value, memoryMb],
    );
  }
  const { step_s, compared_rows, indexed_rows } = SERVICE_LIMITS;
  const withChanges = longestSeconds({ ...runs, large: runs.compared }, 'finish', compared_rows);
  figures.push(
    ['The finish at the limits of the index and shards, seconds', longestSeconds(runs, 'finish', indexed_rows), step_s],
    ['The finish at the limits of changes and shards, seconds', withChanges, step_s],
  );
  // In a shorter run, warming up is most of the difference between the two sizes.
  return runs.large.buildings >= TARGET.buildings
    ? figures
    : figures.map(([name, value]) => [`${name} (rough)`, value]);
}

function printFigures(figures: Figure[]): void {
  const rows = figures.map(([name, value, most]) => [
    name,
    formatNumber(value),
    ...(most === undefined ? ['', ''] : [`at most ${formatNumber(most)}`, value <= most ? 'met' : 'MISSED']),
  ]);
  print('', table(['Figure', 'Value', 'Target', ''], rows));
  if (rows.some((row) => row.includes('MISSED'))) process.exitCode = 1;
}

async function bench({ buildings }: { buildings: number }): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'firerisk-'));
  process.once('exit', () => rmSync(scratch, { recursive: true, force: true }));
  const { peer, ...runs } = await measure(buildings, scratch);
  printUsage(runs.large);
  printFigures([...measuredFigures(runs, peer), ...estimatedFigures(runs)]);
}

await runScript(
  new Command('npm run bench:service --')
    .description('time a synthetic register through the embedded stack, and estimate larger ones on AWS')
    .option(
      '--buildings <n>',
      'its size; the emulators hold every result in memory',
      wholeNumberBetween(10_000, MOST_BUILDINGS),
      TARGET.buildings,
    )
    .addHelpText('after', '\nExample:\n  npm run bench:service -- --buildings 20000')
    .action(bench),
);
