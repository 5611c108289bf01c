import { createHash } from 'node:crypto';
import { uniformFloat64 } from 'pure-rand/distribution/uniformFloat64';
import { xoroshiro128plusFromState } from 'pure-rand/generator/xoroshiro128plus';

/** Uniform numbers in [0, 1). All 128 bits of state come from a hash of the name and seed, so streams do not collide. */
export function randomStream(name: string, seed: number): () => number {
  const digest = createHash('sha256')
    .update(JSON.stringify([name, String(seed)]))
    .digest();
  const generator = xoroshiro128plusFromState([0, 4, 8, 12].map((offset) => digest.readInt32BE(offset)));
  return () => uniformFloat64(generator);
}
