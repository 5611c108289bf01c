import { setTimeout as sleep } from 'node:timers/promises';

const MAX_ROUNDS = 10;
const FIRST_PAUSE_MS = 20;

interface Batching {
  size: number;
  /** Batches under way at once. */
  lanes: number;
}

/** Sends items in batches. `send` returns those that the service did not take, which are sent again after a pause. */
export async function sendInBatches<Item>(
  items: Item[],
  { size, lanes }: Batching,
  send: (batch: Item[]) => Promise<Item[]>,
): Promise<void> {
  let next = 0;
  const runLane = async (): Promise<void> => {
    while (next < items.length) {
      next += size;
      let left = await send(items.slice(next - size, next));
      for (let round = 1; left.length > 0; round++) {
        if (round === MAX_ROUNDS) throw new Error(`${left.length} items of a batch were refused ${round} times`);
        await sleep(FIRST_PAUSE_MS * 2 ** round * Math.random());
        left = await send(left);
      }
    }
  };
  // Lambda freezes whatever is still running when a handler ends, so a failure stops the other lanes and awaits them.
  const failures: unknown[] = [];
  const stop = (error: unknown): void => {
    failures.push(error);
    next = items.length;
  };
  await Promise.all(Array.from({ length: lanes }, () => runLane().catch(stop)));
  if (failures.length > 0) throw failures[0];
}
