// `assess`: the service's split, shards and finish, on this machine's threads.

import { bandsOf } from '../../core/building/sampling/bands.ts';
import { sha256Of } from '../../core/common/bytes.ts';
import { formatNumber } from '../../core/common/numbers.ts';
import { finishPortfolio } from '../../core/pipeline/finish.ts';
import { checkedManifest } from '../../core/portfolio/changes/changes.ts';
import { elapsedYearsSince, type Manifest } from '../../core/portfolio/changes/earlier-manifest.ts';
import { engineFor } from '../../core/portfolio/run-engine.ts';
import type { Summary } from '../../core/portfolio/summary.ts';
import type { RegisterLayout } from '../../core/register/register.ts';
import type { ByteSource } from '../../core/tables/source.ts';
import { openBundle, writeBundleFolder } from '../files/bundle-folder.ts';
import { folderStore } from '../files/folder-store.ts';
import { fileSource, otherInputsFrom } from '../files/register-file.ts';
import { printNotice } from '../terminal/print.ts';
import { startProgress } from '../terminal/progress.ts';
import { type RunFlags, runOptionsFrom } from './run-options.ts';
import { ShardPool } from './threads/shard-pool.ts';
import { allPaths, LARGE_FILE_BYTES, splitFile } from './threads/split-file.ts';

export interface AssessFlags extends RunFlags {
  out: string;
  threads: number;
  since?: string;
}

async function ageing(earlier: Manifest, source: ByteSource, now: string): Promise<number> {
  const sha256 = await sha256Of(source.read());
  const years = elapsedYearsSince(earlier, sha256, now);
  printNotice(
    sha256 === earlier.input.sha256
      ? `The register is the earlier run's, so its buildings are aged by ${formatNumber(years)} years.`
      : "The register is not the earlier run's, so it is taken as up to date. Use --elapsed-years to age it.",
  );
  return years;
}

export async function assessPortfolio(
  file: string,
  flags: AssessFlags,
): Promise<{ summary: Summary; layout: RegisterLayout }> {
  const source = fileSource(file);
  const others = otherInputsFrom(flags);
  const paths = { file, join: flags.join ?? [], incidents: flags.incidents };
  const stamp = { created_at: new Date().toISOString() };
  const options = runOptionsFrom(flags);
  const previous = flags.since === undefined ? undefined : await openBundle(flags.since);
  if (previous) {
    const earlier = await checkedManifest(previous);
    options.elapsed_years = flags.elapsedYears ?? (await ageing(earlier, source, stamp.created_at));
  }

  return writeBundleFolder(
    flags.out,
    async (bundle, folder) => {
      const store = folderStore(folder);
      const progress = startProgress('Assessing');
      const rows = { read: 0, done: 0 };
      const pool = new ShardPool({ options, folder }, flags.threads, (shard) => {
        rows.done += shard.rows;
        progress.update(rows.done, rows.read);
      });
      try {
        // The split needs the memory where it has other files to hold.
        if (source.size >= LARGE_FILE_BYTES && allPaths(paths).length === 1) pool.startEarly();
        const { layout } = await splitFile(paths, { source, others }, { options, folder }, (shard) => {
          rows.read += shard.rows;
          progress.update(rows.done, rows.read);
          pool.add(shard);
        });
        // The finish needs these, and has no other core's help.
        bandsOf(engineFor(options));
        await pool.finished();
        // The threads' memory is given back before the finish takes its own.
        await pool.close();
        progress.update(rows.done, rows.read, 'Writing the bundle');
        return { layout, summary: await finishPortfolio(options, store, bundle, stamp, previous) };
      } finally {
        progress.stop();
        await pool.close();
      }
    },
    allPaths(paths),
  );
}
