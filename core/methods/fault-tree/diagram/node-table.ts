const FIRST_CAPACITY = 16;
const BUCKET_SPREAD = 4096;

/** The memo has an entry a node up to here, where it still fits the processor's cache, and then an eighth. */
const CACHED_MEMO_ENTRIES = 2 ** 19;

/** Below every variable. */
const TERMINAL_LEVEL = 2 ** 30 - 1;

/** Thrown when a table has used its allowance, and worded for the user by whoever set it. */
export class AllowanceSpent extends Error {}

function mix(first: number, second: number): number {
  const hash = Math.imul(first, 0x9e3779b1) + Math.imul(second, 0x85ebca6b);
  return hash ^ (hash >>> 15);
}

/**
 * Near the newer branch, which was mostly made a moment ago: on a large diagram the time goes on fetching memory,
 * and a fully scattered hash takes much longer.
 */
function bucketOf(level: number, low: number, high: number): number {
  return (Math.max(low, high) >> 1) + ((mix(low, high) + level) & (BUCKET_SPREAD - 1));
}

/** A decision diagram's nodes, each stored once, with a memo of one binary operation that may forget. */
export class NodeTable {
  /** Four numbers a node: level, low, high, and the next node in its bucket. */
  nodes = new Int32Array(4 * FIRST_CAPACITY);
  size: number;
  /** Results worked out so far. Each makes at most one node, so this bounds both time and memory. */
  work = 0;
  allowance: number;
  private buckets = new Int32Array(FIRST_CAPACITY);
  private memo = new Int32Array(3 * FIRST_CAPACITY);
  private memoMask = FIRST_CAPACITY - 1;
  private readonly terminals: number;

  constructor(terminals: number, allowance: number) {
    this.terminals = terminals;
    this.size = terminals;
    this.allowance = allowance;
    for (let node = 0; node < terminals; node++) this.nodes[4 * node] = TERMINAL_LEVEL;
  }

  find(level: number, low: number, high: number): number {
    const { nodes, buckets } = this;
    const bucket = bucketOf(level, low, high) & (buckets.length - 1);
    for (let node = buckets[bucket]; node !== 0; node = nodes[4 * node + 3]) {
      if (nodes[4 * node + 1] === low && nodes[4 * node + 2] === high && nodes[4 * node] === level) return node;
    }
    const node = this.size++;
    nodes[4 * node] = level;
    nodes[4 * node + 1] = low;
    nodes[4 * node + 2] = high;
    nodes[4 * node + 3] = buckets[bucket];
    buckets[bucket] = node;
    if (this.size === buckets.length) this.grow();
    return node;
  }

  /** The remembered result, or -1. The operands are never both 0. */
  recall(first: number, second: number): number {
    const { memo } = this;
    const slot = 3 * (mix(first, second) & this.memoMask);
    return memo[slot] === first && memo[slot + 1] === second ? memo[slot + 2] : -1;
  }

  remember(first: number, second: number, result: number): void {
    const { memo } = this;
    const slot = 3 * (mix(first, second) & this.memoMask);
    memo[slot] = first;
    memo[slot + 1] = second;
    memo[slot + 2] = result;
    if (++this.work > this.allowance) throw new AllowanceSpent();
  }

  private grow(): void {
    const capacity = 2 * this.buckets.length;
    const nodes = new Int32Array(4 * capacity);
    const buckets = new Int32Array(capacity);
    nodes.set(this.nodes);
    for (let node = this.terminals; node < this.size; node++) {
      const bucket = bucketOf(nodes[4 * node], nodes[4 * node + 1], nodes[4 * node + 2]) & (capacity - 1);
      nodes[4 * node + 3] = buckets[bucket];
      buckets[bucket] = node;
    }
    this.nodes = nodes;
    this.buckets = buckets;
    const entries = Math.max(Math.min(capacity, CACHED_MEMO_ENTRIES), capacity / 8);
    if (entries > this.memoMask + 1) this.growMemo(entries);
  }

  private growMemo(capacity: number): void {
    const old = this.memo;
    const memo = new Int32Array(3 * capacity);
    for (let from = 0; from < old.length; from += 3) {
      const to = 3 * (mix(old[from], old[from + 1]) & (capacity - 1));
      memo[to] = old[from];
      memo[to + 1] = old[from + 1];
      memo[to + 2] = old[from + 2];
    }
    this.memo = memo;
    this.memoMask = capacity - 1;
  }
}
