import { extname } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';

/** A heap with a stated limit is collected sooner than one sized to the machine, which keeps memory level. */
const HEAP_LIMITS = { maxYoungGenerationSizeMb: 24, maxOldGenerationSizeMb: 1024 };

export function startThread(script: 'shard-thread' | 'split-thread', workerData: object): Worker {
  // Left alone, a heap grows by half between collections.
  setFlagsFromString('--heap-growing-percent=20');
  // The source's .ts, or the build's .js.
  const file = new URL(`./${script}${extname(import.meta.url)}`, import.meta.url);
  return new Worker(file, { workerData, resourceLimits: HEAP_LIMITS });
}
