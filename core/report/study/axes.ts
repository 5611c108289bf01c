import type * as Plot from '@observablehq/plot';
import { formatNumber } from '../../common/numbers.ts';
import { formatPower, logTicks, powerOfTen } from '../log-axis.ts';

export const INK = '#1c2430';
const NARROW = 560;
const PIXELS_A_TICK = 70;

export const isNarrow = (width: number): boolean => width < NARROW;

/** A linear axis of ERLs. Its unit is a power of ten, so that the ticks stay short. */
export function erlAxis(values: number[], fromZero = true): Plot.ScaleOptions {
  const most = Math.max(...values) || 1;
  const least = fromZero ? 0 : Math.min(...values);
  const unit = powerOfTen(Math.floor(Math.log10(most)));
  // A flat curve still needs an axis with some height.
  const margin = most - least < 0.02 * most ? 0.05 * most : 0;
  return {
    domain: [Math.max(0, least - margin), most + margin],
    nice: true,
    grid: true,
    ticks: 6,
    label: `ERL (×${formatPower(unit)} a year)`,
    tickFormat: (value: number) => formatNumber(value / unit),
  };
}

/** A logarithmic axis of ERLs over whole decades, and its lower end: a risk of 0 is drawn there. */
export function logErlAxis(values: number[], pixels: number): { axis: Plot.ScaleOptions; floor: number } {
  const exponents = values.filter((value) => value > 0).map(Math.log10);
  const [low, high] = exponents.length > 0 ? [Math.min(...exponents), Math.max(...exponents)] : [-7, -5];
  const domain = [powerOfTen(Math.floor(low - 0.02)), powerOfTen(Math.ceil(high + 0.02))];
  const ticks = logTicks(domain, Math.max(2, pixels / PIXELS_A_TICK));
  return {
    axis: { type: 'log', domain, ticks, tickFormat: formatPower, grid: true, label: 'ERL a year' },
    floor: domain[0],
  };
}
