import { z } from 'zod';

const MAX_RULES = 200;

const year = z.int().min(1000).max(2100);
const storeys = z.int().min(1).max(200);
const chance = z.number().min(0).max(1);

const rule = z
  .strictObject({
    built_from: year,
    built_to: year,
    storeys_from: storeys,
    storeys_to: storeys,
    sprinklers: chance,
    door_closers: chance,
    combustible_wall: chance,
    highly_combustible_wall: chance,
    open_stair: chance,
    single_stair: chance,
  })
  .partial()
  .refine(({ built_from = 0, built_to = Infinity }) => built_from <= built_to, 'built_from is after built_to')
  .refine(
    ({ storeys_from = 0, storeys_to = Infinity }) => storeys_from <= storeys_to,
    'storeys_from is above storeys_to',
  );

/** The chances of what a register leaves unknown, by year built and height. A later rule overrides an earlier one. */
export const codeHistorySettings = z.array(rule).max(MAX_RULES);
