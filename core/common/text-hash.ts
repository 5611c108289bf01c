const FNV_OFFSET = 0x811c9dc5;
export const GOLDEN_RATIO_BITS = 0x9e3779b1;

/** 32 quick bits for tables and tie-breaks, not for security. Each seed gives another hash. */
export function hashText(text: string, seed = 0): number {
  let hash = FNV_OFFSET ^ seed;
  for (let index = 0; index < text.length; index++) {
    hash = Math.imul(hash ^ text.charCodeAt(index), GOLDEN_RATIO_BITS);
    hash ^= hash >>> 15;
  }
  hash = Math.imul(hash ^ text.length, GOLDEN_RATIO_BITS);
  return (hash ^ (hash >>> 16)) >>> 0;
}
