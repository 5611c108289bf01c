import Papa from 'papaparse';
import { finishPortfolio } from '../../../core/pipeline/finish.ts';
import { assessShard } from '../../../core/pipeline/shard.ts';
import { splitRegister } from '../../../core/pipeline/split.ts';
import { runOptions } from '../../../core/portfolio/options.ts';
import { openRecord } from '../../../core/portfolio/short-record.ts';
import { syntheticRegister } from '../../../core/portfolio/synthetic.ts';
import { gather } from '../../../core/tables/bytes/streams.ts';
import { bytesSource } from '../../../core/tables/source.ts';

export const STAMP = { created_at: '2026-01-01T00:00:00.000Z' };

export const COSTS = {
  currency: 'GBP',
  measures: {
    sprinklers: { per_building: 20_000, per_dwelling: 2500 },
    detection: { per_dwelling: 120 },
    door_closers: { per_dwelling: 90 },
    training_and_plans: { per_building_per_year: 400 },
  },
};

/** Serves as an object store, a bundle's writer and a bundle's reader. */
export function memoryFiles() {
  const files = new Map<string, Buffer>();
  const write = async (name, data) => {
    files.set(name, data instanceof Uint8Array ? Buffer.from(data) : await gather(data));
  };
  async function* read(name) {
    const bytes = files.get(name);
    if (bytes === undefined) throw new Error(`No ${name}`);
    // An odd size, so that chunks end inside lines and characters.
    for (let at = 0; at < bytes.length; at += 4099) yield bytes.subarray(at, at + 4099);
  }
  const text = (name) => files.get(name).toString();
  const table = (name) =>
    Papa.parse<Record<string, string>>(text(name), { header: true, delimiter: ',', skipEmptyLines: true }).data;
  return { files, write, add: write, read, text, table };
}

export const sourceOf = (csv: string | Uint8Array) => bytesSource('register.csv', Buffer.from(csv));

/** The whole pipeline, with the shards taken last to first. */
export async function runPortfolio(csv: string | Uint8Array, given = {}, previous = undefined) {
  const options = runOptions.parse(given);
  const store = memoryFiles();
  const bundle = memoryFiles();
  const plan = await splitRegister(sourceOf(csv), options, store);
  const records = [];
  for (const { index } of plan.shards.toReversed())
    records.unshift(...(await assessShard(index, options, store)).records.map(openRecord));
  const summary = await finishPortfolio(options, store, bundle, STAMP, previous?.read);
  return { ...bundle, summary, records, plan, store, options };
}

export const sample = (rows: number, seed = 1) => [...syntheticRegister(rows, seed)].join('');

/** The sample with two shapes of building only, since each shape costs its own smoke runs. */
export function town(rows: number) {
  const [header, ...lines] = sample(rows).trimEnd().split('\n');
  const sizeAt = header.split(',').indexOf('storeys');
  const resized = lines.map((line, index) => {
    const buildings = index % 7 === 6 ? 3 : 1;
    const [storeys, dwellings] = index % 2 === 0 ? [4, 24] : [16, 130 + (index % 5)];
    return line
      .split(',')
      .toSpliced(sizeAt, 5, `${storeys},${buildings * dwellings},,,${buildings}`)
      .join(',');
  });
  return `${[header, ...resized].join('\n')}\n`;
}

export function reversedRows(csv: string) {
  const [header, ...rows] = csv.trimEnd().split('\n');
  return `${[header, ...rows.reverse()].join('\n')}\n`;
}
