/** One figure of ours beside its outside reference. */
export interface Comparison {
  name: string;
  measured: string;
  target: string;
  /** Absent where the figure has no target. */
  met?: boolean;
  /** An aim is reported when missed; any other miss fails the run. */
  aim?: boolean;
}

/** Compares the engine with the reference data in a folder. */
export type Validation = (referenceFolder: string) => Comparison[] | Promise<Comparison[]>;
