import type { RegisterLayout } from '../register/register.ts';

import type { Learning } from './learning/summary.ts';

export interface ShardInfo {
  index: number;
  /** Rejected and filtered rows among them. */
  rows: number;
  /** Row numbers as a person sees them in the file. */
  first_row: number;
  last_row: number;
  /** The shard has a `learned` part too. */
  learned?: true;
}

export interface InputRecord {
  name: string;
  bytes: number;
  sha256: string;
}

export interface Plan {
  shards: ShardInfo[];
  rows: number;
  layout: RegisterLayout;
  input: InputRecord;
  joined?: InputRecord[];
  incidents?: InputRecord;
  learning?: Learning;
}
