// A schedule's register is read with its options before the schedule is stored, so that no slip waits for a run.
import { setImmediate } from 'node:timers/promises';
import { InputError } from '../../core/common/errors.ts';
import type { RunOptions } from '../../core/portfolio/options.ts';
import type { ByteSource } from '../../core/tables/source.ts';
import { checkSources, requireUsableRow } from '../jobs/checking.ts';
import { type Inputs, sourcesOf } from '../jobs/inputs.ts';
import { badFields } from './problems.ts';

/** Under this, even a packed file is mostly read in a few seconds. */
const MOST_BYTES = 16 * 2 ** 20;
const CHECKING_MS = 12_000;

/** Refuses inputs on which every run would fail. False where they are too large to tell within a request. */
export async function checkedInRequest(inputs: Inputs, options: RunOptions): Promise<boolean> {
  const signal = AbortSignal.timeout(CHECKING_MS);
  const hurried = (source: ByteSource): ByteSource => ({
    ...source,
    async *read(start, end) {
      for await (const chunk of source.read(start, end)) {
        await setImmediate();
        signal.throwIfAborted();
        yield chunk;
      }
    },
  });
  try {
    const { register, joins, incidents } = await sourcesOf(inputs);
    if (joins.reduce((total, { size }) => total + size, register.size + (incidents?.size ?? 0)) > MOST_BYTES)
      return false;
    requireUsableRow(
      await checkSources(
        { register: hurried(register), joins: joins.map(hurried), incidents: incidents && hurried(incidents) },
        options,
      ),
    );
    return true;
  } catch (error) {
    if (signal.aborted) return false;
    throw error instanceof InputError ? badFields({ field: 'upload_id', message: error.message }) : error;
  }
}
