/** Decision diagram nodes worked out for one top event, over every variable order tried. */
export const DEFAULT_NODE_LIMIT = 40_000_000;

/** Beyond this, positions in a diagram's arrays would pass 32 bits. */
export const MAX_NODE_LIMIT = 250_000_000;

export const DEFAULT_LISTED_CUT_SETS = 10;
export const MAX_LISTED_CUT_SETS = 10_000;
