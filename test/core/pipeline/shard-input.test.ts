import { expect, test } from 'vitest';
import { memoryFiles } from '../../../core/library/memory-files.ts';
import { readShardInput, ShardInput } from '../../../core/pipeline/store/shard-input.ts';
import { inRowOrder } from '../../../core/pipeline/store/shard-output.ts';
import { shardKey, writeStored } from '../../../core/pipeline/store/stored.ts';
import { read } from '../register/support.ts';

const INFO = { index: 0, rows: 250, first_row: 2, last_row: 251 };
const lines = Array.from(
  { length: 250 },
  (_, at) => `${at},${at % 7},${['yes', 'no', '', 'bad'][at % 4]},${at % 3 ? '' : 'no'},w${at % 2}`,
);
const { rows } = await read(['id,units,warning,p01,ward', ...lines, 'x,many,,,'].join('\n'), {
  group_by: ['ward'],
  defaults: { warning: 'no' },
});

test('rows of every outcome come back as they went in', async () => {
  const [store, input] = [memoryFiles(), new ShardInput()];
  for (const row of rows) input.add(row);
  await input.write(store, INFO);
  expect(inRowOrder([...(await readShardInput(store, 0)).rows])).toEqual(rows);
});

test('a shard that release 0.1.0 stored is read too', async () => {
  const store = memoryFiles();
  await writeStored(store, shardKey(0, 'input'), INFO, JSON.stringify(rows));
  expect([...(await readShardInput(store, 0)).rows]).toEqual(rows);
});
