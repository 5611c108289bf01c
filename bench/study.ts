// A whole study as one command, with its report: npm run build && npm run bench:study [-- BUILT_COMMAND]
// The target is for one core: on Linux, put `taskset -c 0` first.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import jStat from 'jstat';
import { print, table } from '../cli/terminal/print.ts';
import { formatNumber } from '../core/common/numbers.ts';

const MOST_SECONDS = 3;
const ROUNDS = 5;
const EXAMPLES = ['thesis-case-1', 'with-costs', 'abcb-pair'];
/** Its F-N curve has thousands of points, and so much is unknown that every route and plan is worked out. */
const LARGE_TOWER = { storeys: 80, dwellings: 1600, occupants: 4800, wall: 'acm' };
const REPORT_USAGE = `data:text/javascript,process.on('exit', () => console.error(JSON.stringify(process.cpuUsage())))`;

const [command = 'dist/cli/main.js'] = process.argv.slice(2);
const scratch = mkdtempSync(join(tmpdir(), 'firerisk-'));

/** The median processor time of all the command's threads, start-up included. */
function cpuSeconds(...args: string[]): number {
  const rounds = Array.from({ length: ROUNDS }, () => {
    const { status, stderr } = spawnSync(process.execPath, ['--import', REPORT_USAGE, command, ...args], {
      encoding: 'utf8',
    });
    if (status !== 0) throw new Error(stderr);
    const { user, system } = JSON.parse(stderr.slice(stderr.lastIndexOf('{')));
    return (user + system) / 1e6;
  });
  return jStat.median(rounds);
}

try {
  const startUp = cpuSeconds('--version');
  const largeTower = join(scratch, 'large-tower.yaml');
  writeFileSync(largeTower, JSON.stringify(LARGE_TOWER));
  const rows = [...EXAMPLES.map((name) => `examples/studies/${name}.yaml`), largeTower].map((file) => {
    const name = basename(file, '.yaml');
    const options = ['--samples', '1000', '--years', '10', '--out', scratch];
    const seconds = cpuSeconds('study', file, ...options);
    if (seconds > MOST_SECONDS) process.exitCode = 1;
    return [name, formatNumber(seconds), formatNumber(seconds / startUp), seconds > MOST_SECONDS ? 'missed' : 'met'];
  });
  print(
    table(['Study', 'CPU (s)', 'Over --version', `Within ${MOST_SECONDS} s`], rows),
    '',
    `16 designs, 1,000 samples and 10 years, with the report: the median of ${ROUNDS} runs.`,
  );
} finally {
  rmSync(scratch, { recursive: true, force: true });
}
