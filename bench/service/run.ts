// One register through a new embedded stack, sent as an agency would send it.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { ServiceClient } from '../../cli/service/client.ts';
import type { Interceptor } from '../../infra/local/endpoint.ts';
import type { Usage } from '../../infra/local/local-function.ts';
import { startStack } from '../../infra/local/stack.ts';
import { PROJECT_ROOT } from '../../infra/sources.ts';
import { type Traffic, trafficMeter } from './traffic.ts';

export interface FunctionRun extends Usage {
  memoryMb: number;
  timeoutS: number;
}

export interface ServiceRun {
  buildings: number;
  /** From the upload's start to the unpacked bundle. */
  seconds: number;
  /** The emulators and the runner, which AWS would replace. */
  emulatorCpuSeconds: number;
  /** Those that ran, by handler name. */
  functions: Record<string, FunctionRun>;
  /** The template's cap. */
  workers: number;
  traffic: Traffic;
  /** When its columns must be fetched, and once they are remembered. */
  listMs: { cold: number; warm: number };
}

interface Mapping {
  FunctionName: string;
  ScalingConfig: { MaximumConcurrency: number };
}

const USUAL_QUOTA = 1000;
const LISTS: Record<string, string>[] = [
  {},
  { order: 'priority' },
  { order: 'name', direction: 'descending' },
  { verdict: 'alarp', order: 'deaths_per_year' },
  { search: '12', order: 'storeys' },
];

/** The mean for a first page of each kind of list. */
async function listMs(client: ServiceClient, assessment_id: string): Promise<number> {
  const started = performance.now();
  for (const query of LISTS) await client.call('listBuildings', { path: { assessment_id }, query });
  return (performance.now() - started) / LISTS.length;
}

export interface Variation {
  /** More options for `submit`. */
  flags?: string[];
  /** The functions are told that the job has so many rows, and so do for each row what they would in such a job. */
  claimedRows?: number;
}

function claiming(rows: number, intercept: Interceptor): Interceptor {
  return async (call, body, forward) => {
    const reply = await intercept(call, body, forward);
    if (call.operation !== 'GetItem') return reply;
    const changed = Buffer.from(reply.body.toString().replace(/"rows":\{"N":"\d+"\}/, `"rows":{"N":"${rows}"}`));
    return { ...reply, headers: { 'content-type': reply.headers['content-type'] }, body: changed };
  };
}

export async function runService(
  file: string,
  out: string,
  concurrency: number,
  { flags = [], claimedRows }: Variation = {},
): Promise<ServiceRun> {
  const { traffic, onLog, intercept } = trafficMeter();
  const stack = await startStack({
    concurrency,
    settings: { account_concurrency: USUAL_QUOTA },
    onLog,
    intercept: claimedRows ? claiming(claimedRows, intercept) : intercept,
  });
  try {
    const env = { FIRERISK_URL: stack.url, FIRERISK_TOKEN: await stack.issueToken('example-city') };
    const command = [join(PROJECT_ROOT, 'cli/main.ts'), 'submit', file, '--out', out, '--json', ...flags];
    const [started, cpuBefore] = [performance.now(), process.cpuUsage()];
    const { stdout } = await promisify(execFile)(process.execPath, command, { env, maxBuffer: 2 ** 28 });
    const seconds = (performance.now() - started) / 1000;
    const { user, system } = process.cpuUsage(cpuBefore);

    const functions = Object.values(stack.functions)
      .filter(({ usage }) => usage.invocations > 0)
      .map(({ name, usage, resource: { properties } }) => [
        name,
        { ...structuredClone(usage), memoryMb: properties.MemorySize, timeoutS: properties.Timeout },
      ]);
    const [shardMapping] = stack.template
      .resources<Mapping>('AWS::Lambda::EventSourceMapping')
      .filter(({ properties }) => properties.FunctionName === stack.functions.worker.resource.name);
    const billed = structuredClone(traffic);
    if (claimedRows && billed.calls.some(({ resource }) => resource.endsWith('/index.bin'))) {
      throw new Error(`A job that claimed ${claimedRows} rows built an index`);
    }
    const client = new ServiceClient(stack.url, env.FIRERISK_TOKEN);
    const [{ id }] = (await client.call('listAssessments')).items;
    // A job too large for an index has no such lists.
    const timeLists = async (): Promise<number> => (claimedRows ? Number.NaN : listMs(client, id));
    return {
      listMs: { cold: await timeLists(), warm: await timeLists() },
      buildings: JSON.parse(stdout).assessed,
      seconds,
      emulatorCpuSeconds: (user + system) / 1e6,
      functions: Object.fromEntries(functions),
      workers: shardMapping.properties.ScalingConfig.MaximumConcurrency,
      traffic: billed,
    };
  } finally {
    await stack.stop();
  }
}
