import { extname } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { Worker } from 'node:worker_threads';

/** A heap with a stated limit is collected sooner than one sized to the machine, which keeps memory level. */
const HEAP_LIMITS = { maxYoungGenerationSizeMb: 48, maxOldGenerationSizeMb: 1024 };

export function startThread(script: 'shard-thread' | 'split-thread', workerData: object): Worker {
  // Tables and rows are made by the same lines. Seeing the tables last, V8 would put the rows among the old objects too.
  setFlagsFromString('--no-allocation-site-pretenuring');
  // A small heap would otherwise be marked whole several times a second.
  setFlagsFromString('--initial-old-space-size=128');
  // The source's .ts, or the build's .js.
  const file = new URL(`./${script}${extname(import.meta.url)}`, import.meta.url);
  return new Worker(file, { workerData, resourceLimits: HEAP_LIMITS });
}
