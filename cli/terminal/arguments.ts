import { InvalidArgumentError } from 'commander';

export function numberBetween(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = text.trim() === '' ? Number.NaN : Number(text);
    if (!(value >= least && value <= most)) throw new InvalidArgumentError(`Give a number from ${least} to ${most}.`);
    return value;
  };
}

export function wholeNumberBetween(least: number, most: number): (text: string) => number {
  return (text) => {
    const value = numberBetween(least, most)(text);
    if (!Number.isInteger(value)) throw new InvalidArgumentError('Give a whole number.');
    return value;
  };
}

export function collect(text: string, earlier: string[] = []): string[] {
  return [...earlier, text];
}

/** A repeatable `name=value`, split at the first equals sign. */
export function collectPairs(text: string, earlier: [string, string][] = []): [string, string][] {
  const split = text.indexOf('=');
  if (split < 1) throw new InvalidArgumentError('Write it as name=value.');
  return [...earlier, [text.slice(0, split).trim(), text.slice(split + 1).trim()]];
}
