import { z } from 'zod';
import { sum } from '../../common/numbers.ts';

export const MAX_PLACES = 500;
const MAX_RULES = 1000;
/** Weights such as 0.1, 0.2 and 0.7 may add up to a hair over 1. */
const WEIGHT_MARGIN = 1e-9;

const identifier = z.string().regex(/^\p{L}[\p{L}\p{N}_.-]{0,39}$/u, 'use a letter, then up to 39 letters or digits');
export const truthValue = z.number().min(0).max(1);
const arcs = z
  .record(z.string(), truthValue)
  .refine((byPlace) => Object.keys(byPlace).length > 0, 'name at least one place');

export const placeSchema = z.strictObject({
  id: identifier,
  label: z.string().min(1).max(200).optional(),
  /** The truth that the place has before any evidence. */
  initial: truthValue.optional(),
});

const ruleSchema = z.strictObject({
  id: identifier,
  /** The weight of each input place. */
  inputs: arcs,
  /** The certainty of each output place. */
  outputs: arcs,
  /** A note on how the rule departs from its source. */
  corrected: z.string().max(1000).optional(),
});

/** A weighted fuzzy Petri net. */
export const netSchema = z.strictObject({
  /** The place whose truth is the answer. */
  goal: z.string(),
  places: z.array(placeSchema).min(1).max(MAX_PLACES),
  rules: z.array(ruleSchema).min(1).max(MAX_RULES),
});

export type Rule = z.output<typeof ruleSchema>;
export type PetriNet = z.output<typeof netSchema>;

function repeatedId(items: { id: string }[]): string | undefined {
  const seen = new Set<string>();
  return items.find(({ id }) => seen.size === seen.add(id).size)?.id;
}

/** What makes a well-formed document an impossible net, if anything does. */
export function netFault({ goal, places, rules }: PetriNet): string | undefined {
  const repeated = repeatedId(places) ?? repeatedId(rules);
  if (repeated !== undefined) return `${repeated} is defined twice`;
  const known = new Set(places.map(({ id }) => id));
  if (!known.has(goal)) return `the goal ${goal} is not among the places`;
  for (const { id, inputs, outputs } of rules) {
    const unknown = [...Object.keys(inputs), ...Object.keys(outputs)].find((place) => !known.has(place));
    if (unknown !== undefined) return `rule ${id} names ${unknown}, which is not among the places`;
    if (sum(Object.values(inputs)) > 1 + WEIGHT_MARGIN) return `the weights of rule ${id} add up to more than 1`;
  }
  return rules.some(({ outputs }) => Object.hasOwn(outputs, goal)) ? undefined : `no rule leads to the goal ${goal}`;
}
