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
}

const within = (prefix: string, { agency, id }: Stored): string => `${prefix}${agency}/${id}`;

export const keys = {
  upload: (upload: Stored): string => within(PREFIXES.uploads, upload),
  inlineRegister: (agency: string, content: string): string =>
    within(PREFIXES.uploads, { agency, id: sha256(content) }),
  request: (agency: string, content: string): string => within(PREFIXES.requests, { agency, id: sha256(content) }),
  pipeline: (job: Stored): string => `${within(PREFIXES.scratch, job)}/pipeline/`,
  shardOrder: (job: Stored, shard: number): string => `${within(PREFIXES.scratch, job)}/order/${shard}.bin`,
  shardRecords: (job: Stored, shard: number): string => `${within(PREFIXES.results, job)}/records/${shard}.jsonl`,
  plot: (job: Stored, row: number): string => `${within(PREFIXES.results, job)}/plots/${row}.svg`,
  ranking: (job: Stored): string => `${within(PREFIXES.results, job)}/ranking.bin`,
  bundle: (job: Stored): string => `${within(PREFIXES.results, job)}/bundle.zip`,
};
