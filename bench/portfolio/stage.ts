// One stage of the portfolio benchmark, in a process of its own so that its memory can be told apart.
import { createReadStream, writeSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { RunFlags } from '../../cli/portfolio/run-options.ts';

export interface Job {
  file: string;
  folder: string;
  threads: number;
  flags: RunFlags;
}

export interface Usage {
  seconds: number;
  cpuSeconds: number;
  megabytes: number;
}

/** A real register has some rows without a size. */
const LEAST_ASSESSED_SHARE = 0.98;

const { file, folder, threads, flags }: Job = JSON.parse(process.argv[3]);

// Each stage imports what it needs, so that start-up counts against it as it would for a user.
async function pipeline() {
  const { runOptionsFrom } = await import('../../cli/portfolio/run-options.ts');
  const { folderStore } = await import('../../cli/files/folder-store.ts');
  return {
    options: runOptionsFrom(flags),
    store: folderStore(folder),
    ...(await import('../../core/pipeline/split.ts')),
  };
}

const STAGES = {
  /** The peer: the CSV library alone, reading every cell and keeping none. */
  async parse(): Promise<void> {
    const { default: Papa } = await import('papaparse');
    await new Promise((complete, error) => {
      Papa.parse(createReadStream(file, 'utf8'), { chunk() {}, complete, error });
    });
  },

  async assess(): Promise<void> {
    const { assessPortfolio } = await import('../../cli/portfolio/assess-portfolio.ts');
    const { summary } = await assessPortfolio(file, { ...flags, out: folder, threads });
    if (summary.assessed < LEAST_ASSESSED_SHARE * summary.rows)
      throw new Error(`Only ${summary.assessed} of ${summary.rows} rows were assessed`);
  },

  async split(): Promise<void> {
    const { options, store, splitRegister } = await pipeline();
    const { fileSource } = await import('../../cli/files/register-file.ts');
    await splitRegister(fileSource(file), options, store);
  },

  async shards(): Promise<void> {
    const { options, store, readPlan } = await pipeline();
    const { ShardPool } = await import('../../cli/portfolio/threads/shard-pool.ts');
    const pool = new ShardPool({ options, folder }, threads, () => {});
    for (const shard of (await readPlan(store)).shards) pool.add(shard);
    await pool.finished().finally(() => pool.close());
  },

  /** Into a zip, as the service does. */
  async finish(): Promise<void> {
    const { options, store } = await pipeline();
    const { finishPortfolio } = await import('../../core/pipeline/finish.ts');
    const { zipBundle } = await import('../../core/pipeline/bundle/zip.ts');
    const zip = zipBundle(async (bundle) => {
      await finishPortfolio(options, store, bundle, { created_at: new Date().toISOString() });
    });
    await writeFile(join(folder, 'bundle.zip'), zip);
  },
};

export type Stage = keyof typeof STAGES;

await STAGES[process.argv[2] as Stage]();
const { userCPUTime, systemCPUTime, maxRSS } = process.resourceUsage();
const usage: Usage = {
  seconds: process.uptime(),
  cpuSeconds: (userCPUTime + systemCPUTime) / 1e6,
  megabytes: maxRSS / 1000,
};
writeSync(1, JSON.stringify(usage));
