import type { BuildingInput } from '../building/fields.ts';
import type { ByteSource } from '../tables/source.ts';

/** The files that a run reads besides its register. */
export interface OtherInputs {
  /** Laid over the register by id, in this order. */
  joins?: ByteSource[];
  /** A log of past fires. */
  incidents?: ByteSource;
}

export interface Fault {
  column: string;
  value: string;
  cause: string;
}

export interface Rejection extends Fault {
  row: number;
  id: string;
}

/** `row` is the number that a person would see for the row in their file. */
export type RegisterRow =
  | {
      status: 'accepted';
      row: number;
      building: BuildingInput & { id: string };
      /** The row's value in each `group_by` column. */
      groups: string[];
      /** Fields filled from the `defaults` option. */
      defaulted: string[];
      /** Cautions from reading the row, such as storey_range. */
      flags: string[];
      /** From a log of incidents, once the shard is read. */
      learned?: { factor: number; harmful_share: number; spread: number; reason: string };
    }
  | ({ status: 'rejected' } & Rejection)
  | { status: 'filtered'; row: number; id: string; cause: string };

export type SizeSplit = Record<RegisterRow['status'], number>;

/** `row` is the joined file's. `was` is the value that a changed one replaced. */
export interface JoinNote {
  kind: 'unmatched' | 'changed' | 'unread' | 'conflicting';
  row: number;
  id: string;
  field?: string;
  was?: string;
  value?: string;
  cause?: string;
}

/** What a joined file did. `matched` and `unmatched` add up to `rows`; the other counts are of values. */
export interface JoinReport extends Record<JoinNote['kind'] | 'rows' | 'matched' | 'filled', number> {
  name: string;
  mapping: Record<string, string>;
  unused_columns: string[];
  /** The first 10,000 of each kind. */
  listed: JoinNote[];
}

export interface ColumnSample {
  /** As `--map` takes it. */
  name: string;
  /** The fields that are read from it. */
  fields: string[];
  /** Up to five different values. */
  samples: string[];
}

export interface RegisterLayout {
  format: string;
  encoding: string;
  /** Field to the column it is read from. */
  mapping: Record<string, string>;
  unused_columns: string[];
  area_unit: 'm2' | 'ft2';
  warnings: string[];
  /** The stated sizes, by what became of their rows. Release 0.1.0 stored none. */
  left_out?: { dwellings: SizeSplit; floor_area_m2: SizeSplit };
  joins?: JoinReport[];
}

export interface Register {
  /** Complete once `rows` has been read to its end: later rows can add warnings. */
  layout: RegisterLayout;
  columns: ColumnSample[];
  /** In file order, a batch at a time. */
  rows: AsyncIterable<RegisterRow[]>;
}
