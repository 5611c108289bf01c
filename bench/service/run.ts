// One register through a new embedded stack, sent as an agency would send it.
import { execFile } from 'node:child_process';
import { join } from 'node:path';
import { promisify } from 'node:util';
import type { Usage } from '../../infra/local/local-function.ts';
import { startStack } from '../../infra/local/stack.ts';
import { PROJECT_ROOT } from '../../infra/local/synthesis.ts';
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
}

interface Mapping {
  FunctionName: string;
  ScalingConfig: { MaximumConcurrency: number };
}

export async function runService(file: string, out: string, concurrency: number): Promise<ServiceRun> {
  const { traffic, ...hooks } = trafficMeter();
  const stack = await startStack({ concurrency, ...hooks });
  try {
    const env = { FIRERISK_URL: stack.url, FIRERISK_TOKEN: await stack.issueToken('example-city') };
    const command = [join(PROJECT_ROOT, 'cli/main.ts'), 'submit', file, '--out', out, '--json'];
    const [started, cpuBefore] = [performance.now(), process.cpuUsage()];
    const { stdout } = await promisify(execFile)(process.execPath, command, { env, maxBuffer: 2 ** 28 });
    const seconds = (performance.now() - started) / 1000;
    const { user, system } = process.cpuUsage(cpuBefore);

    const functions = Object.values(stack.functions)
      .filter(({ usage }) => usage.invocations > 0)
      .map(({ name, usage, resource: { properties } }) => [
        name,
        { ...usage, memoryMb: properties.MemorySize, timeoutS: properties.Timeout },
      ]);
    const [shardMapping] = stack.template
      .resources<Mapping>('AWS::Lambda::EventSourceMapping')
      .filter(({ properties }) => properties.FunctionName === stack.functions.worker.resource.name);
    return {
      buildings: JSON.parse(stdout).assessed,
      seconds,
      emulatorCpuSeconds: (user + system) / 1e6,
      functions: Object.fromEntries(functions),
      workers: shardMapping.properties.ScalingConfig.MaximumConcurrency,
      traffic,
    };
  } finally {
    await stack.stop();
  }
}
