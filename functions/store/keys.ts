// Every key in the bucket. Each is made from a stored record, a hash or a number, and never from a request's text.
import { sha256 } from './ids.ts';

export const PREFIXES = {
  uploads: 'uploads/',
  requests: 'requests/',
  scratch: 'scratch/',
  results: 'results/',
} as const;

interface Stored {
  agency: string;
  id: string;
  generation?: number;
}

const within = (prefix: string, { agency, id }: Stored): string => `${prefix}${agency}/${id}`;

/** A job that starts again writes to a new folder, which a late step of the old build cannot reach. */
const scratch = (job: Stored): string =>
  `${within(PREFIXES.scratch, job)}/${job.generation ? `${job.generation}/` : ''}`;
const results = (job: Stored): string => scratch(job).replace(PREFIXES.scratch, PREFIXES.results);

/** The same for each repeat of a request, and shared with no other owner, so that it can go when its owner does. */
const ownedBy = (prefix: string, owner: Stored, content: string): string =>
  within(prefix, { ...owner, id: sha256(owner.id + content) });

export const keys = {
  upload: (upload: Stored): string => within(PREFIXES.uploads, upload),
  inlineRegister: (job: Stored, content: string): string => ownedBy(PREFIXES.uploads, job, content),
  request: (owner: Stored, content: string): string => ownedBy(PREFIXES.requests, owner, content),
  allScratch: (job: Stored): string => `${within(PREFIXES.scratch, job)}/`,
  allResults: (job: Stored): string => `${within(PREFIXES.results, job)}/`,
  pipeline: (job: Stored): string => `${scratch(job)}pipeline/`,
  shardOrder: (job: Stored, shard: number): string => `${scratch(job)}order/${shard}.json`,
  shardRecords: (job: Stored, shard: number): string => `${results(job)}records/${shard}.jsonl`,
  given: (job: Stored, shard: number): string => `${results(job)}given/${shard}.json.gz`,
  plot: (job: Stored, row: number): string => `${results(job)}plots/${row}.svg`,
  ranking: (job: Stored): string => `${results(job)}ranking.bin`,
  index: (job: Stored): string => `${results(job)}index.bin`,
  check: (job: Stored): string => `${results(job)}check.json`,
  bundle: (job: Stored): string => `${results(job)}bundle.zip`,
};

/** Undefined for the key of an inline register. */
export function uploadIdIn(key = ''): string | undefined {
  return /\/([0-9a-f]{32})$/.exec(key)?.[1];
}

/** Undefined unless the key is that of a shard's records. */
export function shardRecordsIn(job: Stored, key: string): Stored | undefined {
  const match = /^(?:(\d+)\/)?records\//.exec(key.slice(keys.allResults(job).length));
  return match ? { agency: job.agency, id: job.id, generation: match[1] ? Number(match[1]) : undefined } : undefined;
}
