// A thread that splits a register: it tells of each shard, and then of the plan or the input's fault.
import { parentPort, workerData } from 'node:worker_threads';
import { InputError } from '../../../core/common/errors.ts';
import { splitRegister } from '../../../core/pipeline/split.ts';
import type { Plan, ShardInfo } from '../../../core/portfolio/plan.ts';
import { folderStore } from '../../files/folder-store.ts';
import { fileSource, otherInputsFrom } from '../../files/register-file.ts';
import type { ThreadData } from './shard-thread.ts';

export type SplitNews = { shard: ShardInfo } | { plan: Plan } | { fault: string };

export interface InputPaths {
  file: string;
  join: string[];
  incidents?: string;
}

const { paths, options, folder } = workerData as ThreadData & { paths: InputPaths };
const tell = (news: SplitNews): void => parentPort?.postMessage(news);

try {
  const onShard = (shard: ShardInfo): void => tell({ shard });
  tell({
    plan: await splitRegister(fileSource(paths.file), options, folderStore(folder), onShard, otherInputsFrom(paths)),
  });
} catch (error) {
  if (!(error instanceof InputError)) throw error;
  tell({ fault: error.message });
}
