import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { localEnvironment } from './clients.ts';
import type { Invocation, Outcome } from './function-host.ts';
import type { SdkCall } from './sdk-calls.ts';
import type { Resource } from './template.ts';

export interface FunctionProperties {
  Handler: string;
  MemorySize: number;
  Timeout: number;
  Role: string;
  Environment: { Variables: Record<string, string> };
}

/** What a function has used since the stack started. */
export interface Usage {
  invocations: number;
  /** From each event to its answer, as Lambda bills it. */
  seconds: number;
  longestSeconds: number;
  cpuSeconds: number;
  /** The highest resident memory of any one of its processes. */
  peakMemoryMb: number;
  calls: SdkCall[];
}

interface Hosting {
  assembly: string;
  endpoint: string;
  /** The most processes at once. Further events wait. */
  concurrency: number;
  onLog(line: string): void;
}

/** A function of the template. Its bundle runs in processes that get none of this one's environment. */
export class LocalFunction {
  /** The handler's name: api, split, worker and so on. */
  readonly name: string;
  readonly resource: Resource<FunctionProperties>;
  readonly usage: Usage = { invocations: 0, seconds: 0, longestSeconds: 0, cpuSeconds: 0, peakMemoryMb: 0, calls: [] };
  readonly #hosting: Hosting;
  readonly #processes = new Set<ChildProcess>();
  readonly #idle = new Set<ChildProcess>();
  readonly #waiting: (() => void)[] = [];
  #stopped = false;

  constructor(resource: Resource<FunctionProperties>, hosting: Hosting) {
    this.name = resource.properties.Environment.Variables.POWERTOOLS_SERVICE_NAME;
    this.resource = resource;
    this.#hosting = hosting;
  }

  /** Rejects if the handler throws, its process dies or its time runs out. */
  async invoke(event: unknown): Promise<unknown> {
    const host = await this.#takeProcess();
    const timeoutMs = this.resource.properties.Timeout * 1000;
    const timer = setTimeout(() => host.kill('SIGKILL'), timeoutMs);
    const started = performance.now();
    this.usage.invocations++;
    try {
      const { result, error, cpuSeconds, peakMemoryMb } = await this.#send(host, {
        event,
        deadlineMs: Date.now() + timeoutMs,
      });
      this.usage.cpuSeconds += cpuSeconds;
      this.usage.peakMemoryMb = Math.max(this.usage.peakMemoryMb, peakMemoryMb);
      this.#idle.add(host);
      this.#waiting.shift()?.();
      if (error !== undefined) throw new Error(error);
      return result;
    } finally {
      clearTimeout(timer);
      const seconds = (performance.now() - started) / 1000;
      this.usage.seconds += seconds;
      this.usage.longestSeconds = Math.max(this.usage.longestSeconds, seconds);
    }
  }

  /** Ends the function's processes wherever they are in their work. The next event starts another. */
  async kill(): Promise<void> {
    this.#idle.clear();
    await Promise.all([...this.#processes].map((host) => (host.kill('SIGKILL') ? once(host, 'exit') : undefined)));
  }

  stop(): Promise<void> {
    this.#stopped = true;
    for (const wake of this.#waiting.splice(0)) wake();
    return this.kill();
  }

  async #takeProcess(): Promise<ChildProcess> {
    while (!this.#stopped) {
      const [idle] = this.#idle;
      if (this.#idle.delete(idle)) return idle;
      if (this.#processes.size < this.#hosting.concurrency) return this.#startProcess();
      await new Promise<void>((wake) => this.#waiting.push(wake));
    }
    throw new Error('The stack has stopped');
  }

  #send(host: ChildProcess, invocation: Invocation): Promise<Outcome> {
    return new Promise((resolve, reject) => {
      const died = (): void => reject(new Error(`The ${this.name} function's process ended during an invocation`));
      host.once('exit', died).once('message', (outcome: Outcome) => {
        host.off('exit', died);
        resolve(outcome);
      });
      host.send(invocation, (error) => error && reject(error));
    });
  }

  #startProcess(): ChildProcess {
    const { assembly, endpoint, onLog } = this.#hosting;
    const { Handler, MemorySize, Environment } = this.resource.properties;
    const [file, exportName] = Handler.split('.');
    const bundle = join(assembly, this.resource.metadata['aws:asset:path'], `${file}.mjs`);
    const host = fork(join(import.meta.dirname, 'function-host.ts'), [bundle, exportName], {
      env: {
        ...Environment.Variables,
        ...localEnvironment(endpoint, this.name),
        AWS_LAMBDA_FUNCTION_NAME: this.name,
        AWS_LAMBDA_FUNCTION_MEMORY_SIZE: `${MemorySize}`,
      },
      execArgv: [`--max-old-space-size=${MemorySize}`],
      stdio: ['ignore', 'pipe', 'pipe', 'ipc'],
    });
    for (const input of [host.stdout, host.stderr]) if (input) createInterface({ input }).on('line', onLog);
    this.#processes.add(host);
    return host.once('exit', () => {
      this.#processes.delete(host);
      this.#idle.delete(host);
      this.#waiting.shift()?.();
    });
  }
}
