import { InputError } from '../../../common/errors.ts';
import { INTAKE_LIMITS } from '../../limits.ts';
import { type Cell, isFilled, type RawRecord } from '../../records.ts';

const MOST_MERGES = 2_000_000;

/** Rows count from 1 and columns from 0, and the last of each is included. */
export interface Merge {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export function addMerge(merges: Merge[], merge: Merge): void {
  if (merge.left >= INTAKE_LIMITS.columns || merges.push(merge) <= MOST_MERGES) return;
  throw new InputError(`more than the limit of ${MOST_MERGES.toLocaleString('en')} merged ranges in a sheet`);
}

/**
 * A sheet stores a merged value in its first cell only. This gives it to each row that it covers, in the range's first
 * column. `merges` are in order of their top rows.
 */
export async function* withMergesFilled(
  batches: AsyncIterable<RawRecord[]>,
  merges: Merge[],
): AsyncIterable<RawRecord[]> {
  const running = new Map<number, { bottom: number; value: Cell }>();
  let next = 0;
  for await (const batch of batches) {
    for (const record of batch) {
      const { row, cells } = record;
      record.spans = new Map();
      for (const [column, { bottom, value }] of running) {
        if (row > bottom) running.delete(column);
        else {
          while (cells.length < column) cells.push('');
          cells[column] = value;
        }
      }
      for (; next < merges.length && merges[next].top <= row; next++) {
        const { top, bottom, left, right } = merges[next];
        if (top < row || !isFilled(cells[left])) continue;
        if (right > left) record.spans.set(left, right);
        if (bottom > top) running.set(left, { bottom, value: cells[left] });
      }
    }
    yield batch;
  }
}
