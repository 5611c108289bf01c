export interface Weighted<Value> {
  value: Value;
  weight: number;
}

/** The grid value that is nearest by ratio. */
export function snap(value: number, grid: readonly number[]): number {
  let index = 0;
  while (index < grid.length - 1 && value * value > grid[index] * grid[index + 1]) index++;
  return grid[index];
}

export function alone<Value>(value: Value): Weighted<Value>[] {
  return [{ value, weight: 1 }];
}

/** The grid values either side, weighted so that their mean is the value. One alone at a grid value or past an end. */
export function between(value: number, grid: readonly number[]): Weighted<number>[] {
  let index = 0;
  while (index < grid.length - 1 && value >= grid[index + 1]) index++;
  const low = grid[index];
  if (value <= low || index === grid.length - 1) return alone(low);
  const weight = (value - low) / (grid[index + 1] - low);
  return [
    { value: low, weight: 1 - weight },
    { value: grid[index + 1], weight },
  ];
}

export function mix(first: number, second: number, shareOfSecond: number): number {
  return first + shareOfSecond * (second - first);
}
