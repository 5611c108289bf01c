export const MAX_SEED = 2 ** 31 - 1;
