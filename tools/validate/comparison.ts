import { formatNumber } from '../../core/common/numbers.ts';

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

/** An aim for a figure. A bound of 0 or Infinity is no bound. */
export function aimWithin(name: string, value: number, least: number, most: number): Comparison {
  const [low, high] = [formatNumber(least), formatNumber(most)];
  const target = most === Infinity ? `${low} or more` : least === 0 ? `${high} or less` : `${low} to ${high}`;
  return { name, measured: formatNumber(value), target, met: value >= least && value <= most, aim: true };
}
