/** Which of a tree's events happened on one path. */
export type Path<Event extends string> = Record<Event, boolean>;

export interface Branch<Event extends string> {
  event: Event;
  /** The event's probability, which may depend on the branches before it. */
  probability: number | ((earlier: Partial<Path<Event>>) => number);
}

export interface Outcome<Event extends string> {
  path: Path<Event>;
  probability: number;
}

/** Every path through an event tree, from all events happening to none. */
export function eventTreeOutcomes<Event extends string>(branches: readonly Branch<Event>[]): Outcome<Event>[] {
  let outcomes = [{ path: {} as Path<Event>, probability: 1 }];
  for (const branch of branches) {
    outcomes = outcomes.flatMap(({ path, probability }) => {
      const chance = typeof branch.probability === 'number' ? branch.probability : branch.probability(path);
      return [
        { path: { ...path, [branch.event]: true }, probability: probability * chance },
        { path: { ...path, [branch.event]: false }, probability: probability * (1 - chance) },
      ];
    });
  }
  return outcomes;
}
