// Settings that an earlier release wrote or accepted, put into today's terms.
import { canonical } from '../common/canonical.ts';
import { type Fields, isFields } from '../common/json.ts';
import FIRST_DEFAULTS from './defaults-0.1.0.json' with { type: 'json' };

/** A retired name's successor, or null where nothing in today's model has its meaning. */
type Retirements = Record<string, string | null>;

/** Parameters and sampled inputs that a release had, and today's model has not. */
const RETIRED: Retirements = {};

/** What release 0.1.0 judged by, unless its user chose otherwise. */
export const FIRST_CRITERIA = FIRST_DEFAULTS.criteria;

/** Release 0.1.0 wrote out every default, in its manifests, studies and stored options. No person lists them all. */
function isResolvedByFirstRelease({ parameters }: Fields): boolean {
  const namesIn = (values: Fields): string => Object.keys(values).sort().join();
  return isFields(parameters) && namesIn(parameters) === namesIn(FIRST_DEFAULTS.parameters);
}

/** Compares each key, and each key of a section. What lies deeper, such as a matrix, is chosen whole or not at all. */
function withoutDefaults(given: Fields, defaults: Fields, depth = 2): Fields {
  const entries = Object.entries(given).flatMap(([key, value]) => {
    const standard = defaults[key];
    if (canonical(value) === canonical(standard)) return [];
    return [[key, depth > 1 && isFields(value) && isFields(standard) ? withoutDefaults(value, standard, 1) : value]];
  });
  return Object.fromEntries(entries);
}

function withoutRetired(values: Fields, retired: Retirements): Fields {
  const entries = Object.entries(values).flatMap(([name, value]) => {
    if (!Object.hasOwn(retired, name)) return [[name, value]];
    const successor = retired[name];
    return successor === null || Object.hasOwn(values, successor) ? [] : [[successor, value]];
  });
  return Object.fromEntries(entries);
}

/**
 * What the user chose, under today's names. A value that 0.1.0 filled in is left to today's default, since a fitted
 * value is right only in the model that it was fitted to. Anything unreadable is left for the schema to name.
 */
export function chosenSettings<Written>(written: Written, retired = RETIRED): Written {
  if (!isFields(written)) return written;
  const chosen: Fields = isResolvedByFirstRelease(written) ? withoutDefaults(written, FIRST_DEFAULTS) : { ...written };
  for (const section of ['parameters', 'distributions']) {
    const values = chosen[section];
    if (isFields(values)) chosen[section] = withoutRetired(values, retired);
  }
  return chosen as Written;
}
