// From two measured runs to a job of any size on AWS. Each estimate comes with the lines that show its arithmetic.
import { table } from '../../cli/terminal/print.ts';
import { formatNumber, sum } from '../../core/common/numbers.ts';
import { SERVICE_LIMITS } from '../../events/limits.ts';
import { CHARGES, LAMBDA_TIME } from './prices.ts';
import type { ServiceRun } from './run.ts';

/** Assumed: none of these has been measured on AWS. */
const CPU_SLOWDOWN = 1.5;
const REQUEST_S = 0.03;
const TRANSFER_MB_PER_S = 80;
/** What a new on-demand table takes before it has scaled, by DynamoDB's developer guide. */
const TABLE_WRITES_PER_S = 4000;

export const ASSUMPTIONS = [
  'The estimates are for registers like the sample, with no measured geometry.',
  'A million buildings have no budget. Those at the row limit have one, and are too many for an index.',
  'CPU seconds follow the line through the two runs. All else grows in proportion to the larger run.',
  `Assumed: a Lambda core takes ${CPU_SLOWDOWN} times as long as one here; a request takes ${REQUEST_S} s; data moves at ${TRANSFER_MB_PER_S} MB/s;`,
  `none of these overlap within a function, but for the finish's requests, four at a time; the table takes ${formatNumber(TABLE_WRITES_PER_S)} writes a second.`,
];

/**
 * What a step holds for each row: the index of ids in the split, and the ranking with its sort in the finish.
 * Stated here, since at the benchmark's size the garbage collector's slack hides it. A budget or an earlier run adds more.
 */
const HELD_BYTES_A_ROW = { split: 15, finish: 48 };

/** The split writes each shard. The finish reads up to nine objects of each. */
const REQUESTS_A_SHARD = { split: 1, finish: 9 };

/** The finish reads shards, and writes the bundle's parts, at least four at a time. */
const secondsARequest = (name: string): number => REQUEST_S / (name === 'finish' ? 4 : 1);

export interface Runs {
  small: ServiceRun;
  large: ServiceRun;
}

interface Estimate {
  value: number;
  working: string;
}

/** All the invocations of one function, end to end. */
export function lambdaSeconds({ small, large }: Runs, name: string, buildings: number): Estimate {
  const { cpuSeconds, calls } = large.functions[name];
  const slope = Math.max(0, cpuSeconds - small.functions[name].cpuSeconds) / (large.buildings - small.buildings);
  const further = buildings - large.buildings;
  const scale = buildings / large.buildings;
  const requests = scale * calls.length;
  const megabytes = (scale * (large.traffic.movedBytes.get(name) ?? 0)) / 2 ** 20;
  const value =
    CPU_SLOWDOWN * (cpuSeconds + slope * further) + requests * secondsARequest(name) + megabytes / TRANSFER_MB_PER_S;
  const terms = [
    `${CPU_SLOWDOWN} x (${formatNumber(cpuSeconds)} s + ${formatNumber(further)} x ${formatNumber(slope * 1e6)} µs)`,
    `${formatNumber(requests)} requests x ${secondsARequest(name)} s`,
    `${formatNumber(megabytes)} MB / ${TRANSFER_MB_PER_S} MB/s`,
  ];
  return { value, working: `${name}: ${terms.join(' + ')} = ${formatNumber(value)} s` };
}

/** A step at the limit of shards. Its time has its usual shards in it already. */
export function longestSeconds(runs: Runs, name: keyof typeof REQUESTS_A_SHARD, buildings: number): number {
  const counted = (runs.large.functions.worker.invocations * buildings) / runs.large.buildings;
  const requests = (SERVICE_LIMITS.shards - counted) * REQUESTS_A_SHARD[name];
  return lambdaSeconds(runs, name, buildings).value + requests * secondsARequest(name);
}

export function peakMegabytes(run: ServiceRun, name: keyof typeof HELD_BYTES_A_ROW, buildings: number): Estimate {
  const { peakMemoryMb } = run.functions[name];
  const value = peakMemoryMb + (buildings * HELD_BYTES_A_ROW[name]) / 2 ** 20;
  const held = `${formatNumber(buildings)} rows x ${HELD_BYTES_A_ROW[name]} bytes`;
  return { value, working: `${name}: ${formatNumber(peakMemoryMb)} MB measured + ${held} = ${formatNumber(value)} MB` };
}

function estimateTime(runs: Runs, buildings: number): { seconds: number; gbSeconds: number; lines: string[] } {
  const { workers, traffic, functions } = runs.large;
  const scale = buildings / runs.large.buildings;
  const [split, worker, finish] = ['split', 'worker', 'finish'].map((name) => lambdaSeconds(runs, name, buildings));
  const writeUnits = scale * traffic.writeUnits;
  const shardSeconds = Math.max(worker.value / workers, writeUnits / TABLE_WRITES_PER_S);
  const seconds = split.value + shardSeconds + finish.value;
  // A worker that waits for the table is billed all the same.
  const billed = Object.entries({
    api: scale * functions.api.seconds,
    split: split.value,
    worker: workers * shardSeconds,
    finish: finish.value,
  }).map(([name, billedS]) => ({ name, billedS, gigabytes: functions[name].memoryMb / 1024 }));
  const gbSeconds = sum(billed.map(({ billedS, gigabytes }) => billedS * gigabytes));
  const products = billed.map(
    ({ name, billedS, gigabytes }) => `${name} ${formatNumber(billedS)} s x ${formatNumber(gigabytes)} GB`,
  );
  const lines = [
    ...[split, worker, finish].map(({ working }) => working),
    `shards: the longer of ${formatNumber(worker.value)} s / ${workers} workers and ${formatNumber(writeUnits)} writes / ${formatNumber(TABLE_WRITES_PER_S)} a second = ${formatNumber(shardSeconds)} s`,
    `time: split + shards + finish = ${formatNumber(seconds)} s`,
    `billed: ${products.join(' + ')} = ${formatNumber(gbSeconds)} GB-seconds`,
  ];
  return { seconds, gbSeconds, lines };
}

/** The time leaves out the upload and the download. The bill includes the first month's storage. */
export function estimateJob(runs: Runs, buildings: number): { seconds: number; dollars: number; lines: string[] } {
  const { seconds, gbSeconds, lines } = estimateTime(runs, buildings);
  const scale = buildings / runs.large.buildings;
  const items = [
    { ...LAMBDA_TIME, quantity: gbSeconds },
    ...CHARGES.map((charge) => ({ ...charge, quantity: scale * charge.used(runs.large) })),
  ].map((item) => ({ ...item, cost: (item.quantity * item.dollars) / item.per }));
  const dollars = sum(items.map(({ cost }) => cost));
  const rows = items.map(({ name, quantity, dollars: price, per, cost, page }) => [
    name,
    formatNumber(quantity),
    `$${price}${per === 1 ? '' : ` / ${formatNumber(per)}`}`,
    `$${cost.toFixed(4)}`,
    `aws.amazon.com/${page}/pricing`,
  ]);
  const bill = table(
    ['Item', 'Quantity', 'x Price', '= Cost', 'Source'],
    [...rows, ['Total', '', '', `$${dollars.toFixed(2)}`, '']],
  );
  return { seconds, dollars, lines: [...lines, '', bill] };
}
