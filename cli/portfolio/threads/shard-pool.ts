import { once } from 'node:events';
import type { Worker } from 'node:worker_threads';
import type { ShardInfo } from '../../../core/portfolio/plan.ts';
import type { ThreadData } from './shard-thread.ts';
import { startThread } from './start.ts';

const MOST_STARTED_EARLY = 4;

/** Assesses shards on threads, which are started as there is work for them. */
export class ShardPool {
  readonly #data: ThreadData;
  readonly #mostThreads: number;
  readonly #onDone: (shard: ShardInfo) => void;
  readonly #threads: Worker[] = [];
  readonly #idle: Worker[] = [];
  readonly #waiting: ShardInfo[] = [];
  readonly #running = new Set<Promise<void>>();
  #failure: { error: unknown } | undefined;

  constructor(data: ThreadData, mostThreads: number, onDone: (shard: ShardInfo) => void) {
    this.#data = data;
    this.#mostThreads = mostThreads;
    this.#onDone = onDone;
  }

  /** Starts threads ahead of their work, to use the time in which a large file is first read through. */
  startEarly(): void {
    while (this.#threads.length < Math.min(MOST_STARTED_EARLY, this.#mostThreads)) this.#idle.push(this.#startThread());
  }

  /** Throws if a thread has failed, so that the caller stops early. */
  add(shard: ShardInfo): void {
    if (this.#failure) throw this.#failure.error;
    this.#waiting.push(shard);
    const thread = this.#idle.pop() ?? (this.#threads.length < this.#mostThreads ? this.#startThread() : undefined);
    if (thread === undefined) return;
    const running = this.#work(thread)
      .catch((error) => this.#fail(error))
      .finally(() => this.#running.delete(running));
    this.#running.add(running);
  }

  async finished(): Promise<void> {
    await Promise.all(this.#running);
    if (this.#failure) throw this.#failure.error;
  }

  async close(): Promise<void> {
    this.#waiting.length = 0;
    await Promise.all(this.#threads.map((thread) => thread.terminate()));
  }

  #startThread(): Worker {
    const thread = startThread('shard-thread', this.#data);
    thread.on('error', (error) => this.#fail(error));
    this.#threads.push(thread);
    return thread;
  }

  async #work(thread: Worker): Promise<void> {
    for (let shard = this.#waiting.shift(); shard; shard = this.#waiting.shift()) {
      thread.postMessage(shard.index);
      await once(thread, 'message');
      this.#onDone(shard);
    }
    this.#idle.push(thread);
  }

  #fail(error: unknown): void {
    this.#failure ??= { error };
    this.#waiting.length = 0;
  }
}
