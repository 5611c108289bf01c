// A worker thread: it is sent shard numbers, and answers each once the shard's results are in the folder.
import { setImmediate as afterMessages } from 'node:timers/promises';
import { parentPort, workerData } from 'node:worker_threads';
import { assessRow } from '../../../core/building/assess-row.ts';
import { NO_FIELDS } from '../../../core/building/fields.ts';
import { assessShard } from '../../../core/pipeline/shard.ts';
import type { RunOptions } from '../../../core/portfolio/options.ts';
import { engineFor } from '../../../core/portfolio/run-engine.ts';
import { folderStore } from '../../files/folder-store.ts';

export interface ThreadData {
  options: RunOptions;
  folder: string;
}

const USUAL_STOREYS = [6, 12, 4, 24];
const USUAL_FLATS_A_FLOOR = [6, 4, 10, 15, 2, 22];

const { options, folder } = workerData as ThreadData;
const store = folderStore(folder);
let hasWork = false;

// A failure is left unhandled, which ends the thread and reaches the pool as its error event.
parentPort?.on('message', async (index: number) => {
  hasWork = true;
  await assessShard(index, options, store, { records: false });
  parentPort?.postMessage(index);
});

// Until the first shard comes, the engine makes the smoke runs that any large register needs.
for (const storeys of USUAL_STOREYS) {
  for (const flats of USUAL_FLATS_A_FLOOR) {
    await afterMessages();
    if (!hasWork) assessRow({ ...NO_FIELDS, storeys, dwellings: storeys * flats }, engineFor(options));
  }
}
