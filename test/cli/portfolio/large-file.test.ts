import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, it } from 'vitest';
import { firerisk, scratchFile, scratchFolder } from '../../support/cli.ts';

/** Past the size at which the split moves to a thread, with few rows. */
const register = (header, noteLength) =>
  [header, ...Array.from({ length: 100 }, (_, row) => `B${row},${10 + (row % 2)},${'x'.repeat(noteLength)}`)].join(
    '\n',
  );

function assess(text) {
  const out = scratchFolder();
  const run = firerisk(['assess', scratchFile('register.csv', text), '--out', out, '--shard-size', '30']);
  return { ...run, buildings: () => readFileSync(join(out, 'buildings.csv'), 'utf8') };
}

it('gives a large file the results of a small one with the same buildings', () => {
  const [large, small] = [50_000, 1].map((noteLength) => assess(register('id,dwellings,remarks', noteLength)));

  expect(large.status).toBe(0);
  expect(large.buildings()).toBe(small.buildings());
});

it("reports a large file's fault as bad input", () => {
  expect(assess(register('id,colour,remarks', 50_000))).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('--map'),
  });
});
