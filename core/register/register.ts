import type { BuildingInput } from '../building/fields.ts';
import type { ByteSource } from '../tables/source.ts';

/** The files that a run reads besides its register. */
export interface OtherInputs {
  /** Laid over the register by id, in this order. */
  joins?: ByteSource[];
}

export interface Rejection {
  row: number;
  id: string;
  column: string;
  value: string;
  cause: string;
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
    }
  | ({ status: 'rejected' } & Rejection)
  | { status: 'filtered'; row: number; id: string; cause: string };

export interface RegisterLayout {
  format: string;
  encoding: string;
  /** Field to the column it is read from. */
  mapping: Record<string, string>;
  unused_columns: string[];
  area_unit: 'm2' | 'ft2';
  warnings: string[];
}

export interface Register {
  /** Complete once `rows` has been read to its end: later rows can add warnings. */
  layout: RegisterLayout;
  /** In file order, a batch at a time. */
  rows: AsyncIterable<RegisterRow[]>;
}
