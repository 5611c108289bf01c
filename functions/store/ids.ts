import { createHash, randomBytes } from 'node:crypto';

const TIME_DIGITS = 12;
const REST_DIGITS = 20;

export function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}

/** An identifier that sorts by time. With a `seed` it is the same every time; otherwise the rest is random. */
export function newId(time = new Date(), seed = randomBytes(16).toString('hex')): string {
  return time.getTime().toString(16).padStart(TIME_DIGITS, '0') + sha256(seed).slice(0, REST_DIGITS);
}

export function timeOfId(id: string): Date {
  return new Date(Number.parseInt(id.slice(0, TIME_DIGITS), 16));
}
