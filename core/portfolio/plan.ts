import type { RegisterLayout } from '../register/register.ts';

export interface ShardInfo {
  index: number;
  /** Rejected and filtered rows among them. */
  rows: number;
  /** Row numbers as a person sees them in the file. */
  first_row: number;
  last_row: number;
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
}
