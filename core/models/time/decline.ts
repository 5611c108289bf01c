export const STEP_YEARS = 0.5;

const LONGEST_YEARS = 30;

/** The wear at each half year from an overhaul until reliability first stops falling. */
export type FirstDecline = number[];

export function firstDecline(wearAt: (years: number) => number): FirstDecline {
  const decline = [wearAt(0)];
  while (decline.length * STEP_YEARS <= LONGEST_YEARS) {
    const wear = wearAt(decline.length * STEP_YEARS);
    if (wear < decline[decline.length - 1]) break;
    decline.push(wear);
  }
  return decline;
}

/**
 * Wear after years in which nothing was done. The recovery that follows the first decline is the managers' work, so
 * here the decline goes on instead, at its mean rate.
 */
export function wearUnderNeglect(wearAt: (years: number) => number, decline: FirstDecline): (years: number) => number {
  const troughYears = (decline.length - 1) * STEP_YEARS;
  const atTrough = decline[decline.length - 1];
  return (years) =>
    years > troughYears && troughYears > 0
      ? 1 + ((atTrough - 1) * years) / troughYears
      : Math.min(atTrough, wearAt(years));
}
