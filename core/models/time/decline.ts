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
