// Risk is linear in the chance that each set of events all happen, so a change to one system's reliability is a
// multiplication. These two Moebius transforms lead to that form and back. Sets and states are bit masks.

/** What the transforms may leave of a number that should have cancelled to nothing. */
export const ROUNDING_NOISE = 1e-14;

/** In place: a value for each state becomes the coefficient of each set's chance. */
export function toSetCoefficients<Values extends Float64Array | number[]>(values: Values, states: number): Values {
  for (let bit = 1; bit < states; bit *= 2) {
    for (let index = bit; index < values.length; index = (index + 1) | bit) values[index] -= values[index ^ bit];
  }
  return values;
}

/** In place: the chance that each set all happen becomes the chance of each exact state. */
export function toStateChances<Values extends Float64Array | number[]>(chances: Values, states: number): Values {
  for (let bit = 1; bit < states; bit *= 2) {
    for (let index = bit; index < chances.length; index = (index + 1) | bit) chances[index ^ bit] -= chances[index];
  }
  return chances;
}
