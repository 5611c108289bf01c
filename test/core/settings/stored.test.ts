import fc from 'fast-check';
import { expect, test } from 'vitest';
import FIRST from '../../../core/settings/defaults-0.1.0.json' with { type: 'json' };
import { resolveSettings } from '../../../core/settings/settings.ts';
import { chosenSettings } from '../../../core/settings/stored.ts';

const { costs, ...resolved } = FIRST;

test('of the settings that 0.1.0 resolved, only what differs from its defaults was chosen', () => {
  expect(chosenSettings(resolved)).toEqual({});
  const written = {
    ...resolved,
    parameters: { ...resolved.parameters, grows: 0.5 },
    criteria: { ...resolved.criteria, individual: { upper_per_year: 1e-4 } },
    costs: { ...costs, measures: { afdd: { per_dwelling: 600 } } },
    samples: 200,
  };
  expect(chosenSettings(written)).toEqual({
    parameters: { grows: 0.5 },
    criteria: { individual: { upper_per_year: 1e-4 } },
    costs: { measures: written.costs.measures },
    samples: 200,
  });
});

test('a value that a person wrote is kept, though it was once the default', () => {
  const written = { parameters: { grows: resolved.parameters.grows }, criteria: { societal: 'uk_hse' } };
  expect(chosenSettings(written)).toEqual(written);
});

test("a retired name's value passes to its successor, unless that is given too or there is none", () => {
  const retired = { old: 'renamed', older: 'given', gone: null };
  const values = { old: 1, older: 2, given: 3, gone: 4, constructor: 5 };
  const today = { renamed: 1, given: 3, constructor: 5 };
  expect(chosenSettings({ parameters: values, distributions: values }, retired)).toEqual({
    parameters: today,
    distributions: today,
  });
});

test('each parameter of 0.1.0 can still be given', () => {
  for (const [name, value] of Object.entries(resolved.parameters)) {
    expect(() => resolveSettings({ parameters: { [name]: value } }), name).not.toThrow();
  }
});

test('anything else is left as it is, for the schema to judge', () => {
  fc.assert(fc.property(fc.jsonValue(), (value) => void expect(chosenSettings(value)).toEqual(value)));
});
