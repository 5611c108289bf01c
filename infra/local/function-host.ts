// The process that stands in for one Lambda execution environment. It loads a bundle, and takes one event at a time.
import { randomUUID } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';

export interface Invocation {
  event: unknown;
  deadlineMs: number;
}

export interface Outcome {
  result?: unknown;
  error?: string;
  /** Since the last outcome, so the first includes loading the bundle. */
  cpuSeconds: number;
  peakMemoryMb: number;
}

const LINUX_STATUS = '/proc/self/status';

/** On Linux a child's maxRSS starts from its parent's, so the kernel's own high-water mark is read there. */
function peakMemoryMb(): number {
  const highWaterKb = existsSync(LINUX_STATUS) && /VmHWM:\s*(\d+)/.exec(readFileSync(LINUX_STATUS, 'utf8'))?.[1];
  return Number(highWaterKb || process.resourceUsage().maxRSS) / 1024;
}

const [bundle, exportName] = process.argv.slice(2);
const loading = import(pathToFileURL(bundle).href);
let cpuSecondsReported = 0;

async function run({ event, deadlineMs }: Invocation): Promise<Pick<Outcome, 'result' | 'error'>> {
  const context = {
    awsRequestId: randomUUID(),
    functionName: process.env.AWS_LAMBDA_FUNCTION_NAME,
    memoryLimitInMB: process.env.AWS_LAMBDA_FUNCTION_MEMORY_SIZE,
    getRemainingTimeInMillis: (): number => deadlineMs - Date.now(),
  };
  try {
    return { result: await (await loading)[exportName](event, context) };
  } catch (error) {
    return { error: error instanceof Error ? error.stack : String(error) };
  }
}

process.on('message', async (invocation: Invocation) => {
  const ending = await run(invocation);
  const { user, system } = process.cpuUsage();
  const cpuSeconds = (user + system) / 1e6 - cpuSecondsReported;
  cpuSecondsReported += cpuSeconds;
  process.send?.({ ...ending, cpuSeconds, peakMemoryMb: peakMemoryMb() } satisfies Outcome);
});
process.on('disconnect', () => process.exit());
