import { on } from 'node:events';
import { statSync } from 'node:fs';
import { InputError } from '../../../core/common/errors.ts';
import { splitRegister } from '../../../core/pipeline/split.ts';
import type { Plan, ShardInfo } from '../../../core/portfolio/plan.ts';
import type { OtherInputs } from '../../../core/register/register.ts';
import type { ByteSource } from '../../../core/tables/source.ts';
import { folderStore } from '../../files/folder-store.ts';
import type { ThreadData } from './shard-thread.ts';
import type { InputPaths, SplitNews } from './split-thread.ts';
import { startThread } from './start.ts';

export const LARGE_FILE_BYTES = 4 * 2 ** 20;

export function allPaths({ file, join, incidents }: InputPaths): string[] {
  return [file, ...join, ...(incidents === undefined ? [] : [incidents])];
}

/** A large file is split on a thread of its own, whose memory is given back while the shards are still assessed. */
export async function splitFile(
  paths: InputPaths,
  { source, others }: { source: ByteSource; others: OtherInputs },
  data: ThreadData,
  onShard: (shard: ShardInfo) => void,
): Promise<Plan> {
  const bytes = (others.joins ?? []).reduce((sum, { size }) => sum + size, source.size + (others.incidents?.size ?? 0));
  // A pipe has been read already, and another thread would find it empty.
  if (bytes < LARGE_FILE_BYTES || !allPaths(paths).every((path) => statSync(path).isFile())) {
    return splitRegister(source, data.options, folderStore(data.folder), onShard, others);
  }
  const thread = startThread('split-thread', { ...data, paths });
  try {
    for await (const [news] of on(thread, 'message', { close: ['exit'] }) as AsyncIterable<[SplitNews]>) {
      if ('fault' in news) throw new InputError(news.fault);
      if ('plan' in news) return news.plan;
      onShard(news.shard);
    }
    throw new Error('The thread that read the register ended early');
  } finally {
    await thread.terminate();
  }
}
