// What the browser keeps. It may refuse to keep anything, and the console then works until the page is closed.

type Place = 'tab' | 'device';

const FORMAT_VERSION = 1;

const storageOf = (place: Place): Storage => (place === 'tab' ? sessionStorage : localStorage);

/** Several stacks can share an origin, as on LocalStack. */
const keyOf = (name: string): string => `firerisk ${FORMAT_VERSION} ${location.pathname.replace(/\/$/, '')} ${name}`;

export function readKept<Value>(name: string, place: Place): Value | undefined {
  try {
    return JSON.parse(storageOf(place).getItem(keyOf(name)) ?? 'null') ?? undefined;
  } catch {
    return undefined;
  }
}

/** Undefined removes it. Says whether the browser agreed. */
export function writeKept(name: string, place: Place, value: unknown): boolean {
  try {
    if (value === undefined) storageOf(place).removeItem(keyOf(name));
    else storageOf(place).setItem(keyOf(name), JSON.stringify(value));
    return true;
  } catch {
    return false;
  }
}
