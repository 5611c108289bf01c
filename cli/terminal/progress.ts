import cliProgress from 'cli-progress';
import { formatNumber } from '../../core/common/numbers.ts';
import { printNotice } from './print.ts';

const PLAIN_LINE_EVERY_MS = 5000;

export interface Progress {
  /** `total` may grow while the register is still being read, and is 0 until something is known. */
  update(done: number, total: number, stage?: string): void;
  stop(): void;
}

function terminalBar(firstStage: string, unit: string): Progress {
  const bar = new cliProgress.SingleBar(
    { format: `{bar} {stage}: {done} of {all} ${unit}`, barsize: 24, clearOnComplete: true, linewrap: true },
    cliProgress.Presets.shades_classic,
  );
  bar.start(1, 0, { stage: firstStage, done: 0, all: 0 });
  return {
    update(done, total, stage = firstStage) {
      bar.setTotal(Math.max(1, total));
      bar.update(done, { stage, done: formatNumber(done), all: formatNumber(total) });
    },
    stop: () => bar.stop(),
  };
}

function plainLines(firstStage: string, unit: string): Progress {
  let last = { at: Number.NEGATIVE_INFINITY, line: '', stage: '' };
  return {
    update(done, total, stage = firstStage) {
      const line = `${stage}: ${formatNumber(done)} of ${formatNumber(total)} ${unit}`;
      const at = performance.now();
      if (total === 0 || line === last.line || (stage === last.stage && at - last.at < PLAIN_LINE_EVERY_MS)) return;
      last = { at, line, stage };
      printNotice(line);
    },
    stop() {},
  };
}

/** A bar on standard error, or a line now and then where that is no terminal. */
export function startProgress(stage: string, unit = 'rows'): Progress {
  return process.stderr.isTTY ? terminalBar(stage, unit) : plainLines(stage, unit);
}
