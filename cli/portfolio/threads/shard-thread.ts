// A worker thread: it is sent shard numbers, and answers each once the shard's results are in the folder.
import { parentPort, workerData } from 'node:worker_threads';
import { assessShard } from '../../../core/pipeline/shard.ts';
import type { RunOptions } from '../../../core/portfolio/options.ts';
import { folderStore } from '../../files/folder-store.ts';

export interface ThreadData {
  options: RunOptions;
  folder: string;
}

const { options, folder } = workerData as ThreadData;
const store = folderStore(folder);

// A failure is left unhandled, which ends the thread and reaches the pool as its error event.
parentPort?.on('message', async (index: number) => {
  await assessShard(index, options, store, { records: false });
  parentPort?.postMessage(index);
});
