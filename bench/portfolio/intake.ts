// Reading a register, against only cutting the same file into cells with Papa Parse, in CPU seconds.
import { createReadStream } from 'node:fs';
import Papa from 'papaparse';
import { fileSource } from '../../cli/files/register-file.ts';
import { print, printNotice } from '../../cli/terminal/print.ts';
import { formatNumber } from '../../core/common/numbers.ts';
import { openRegister } from '../../core/register/open.ts';
import { intakeOptions } from '../../core/register/options.ts';
import { resolveSettings } from '../../core/settings/settings.ts';

async function measure(countRows: () => Promise<number>): Promise<{ rows: number; seconds: number }> {
  const before = process.cpuUsage();
  const rows = await countRows();
  const { user, system } = process.cpuUsage(before);
  return { rows, seconds: (user + system) / 1e6 };
}

async function readRegister(path: string): Promise<number> {
  const register = await openRegister(fileSource(path), intakeOptions.parse({}), resolveSettings());
  let rows = 0;
  for await (const batch of register.rows) rows += batch.length;
  return rows;
}

function parseOnly(path: string): Promise<number> {
  let rows = 0;
  return new Promise((resolve, reject) => {
    Papa.parse(createReadStream(path, 'utf8'), {
      chunk: ({ data }) => {
        rows += data.length;
      },
      complete: () => resolve(rows),
      error: reject,
    });
  });
}

const path = process.argv[2];
if (path === undefined) {
  printNotice('Usage: npm run bench:intake -- FILE.csv (firerisk sample makes one)');
  process.exit(2);
}
const ours = await measure(() => readRegister(path));
const peakMegabytes = process.resourceUsage().maxRSS / 1024;
const peer = await measure(() => parseOnly(path));
print(
  `Intake: ${formatNumber(ours.rows)} rows in ${formatNumber(ours.seconds)} s, with ${formatNumber(peakMegabytes)} MB at the peak`,
  `Parsing only: ${formatNumber(peer.seconds)} s`,
  `Ratio: ${formatNumber(ours.seconds / peer.seconds)}`,
);
