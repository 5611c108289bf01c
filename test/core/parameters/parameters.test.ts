import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { PARAMETERS } from '../../../core/parameters/all.ts';
import { resolveSettings } from '../../../core/settings/settings.ts';
import { parametersPage } from '../../../tools/docs/parameters.ts';

it('the docs list every parameter as the engine has it', () => {
  const unpadded = (text) => text.replace(/ +/g, ' ').replace(/-{3,}/g, '---');
  const page = unpadded(readFileSync('docs/parameters.md', 'utf8'));

  expect(page).toBe(unpadded(parametersPage()));
  for (const name of Object.keys(PARAMETERS)) expect(page).toContain(`| \`${name}\` |`);
});

it('settings survive being stored as JSON and read again', () => {
  const settings = resolveSettings({ parameters: { grows: 0.4 } });

  expect(settings.parameters).toMatchObject({ grows: 0.4, concealed: 0.2 });
  expect(resolveSettings(JSON.parse(JSON.stringify(settings)))).toEqual(settings);
});

it.each([
  [{ parameters: { grows: 1.5 } }, /parameters.grows/],
  [{ parameters: { growz: 0.5 } }, /growz/],
  [{ format_version: 2 }, /format_version/],
  [{ costs: { measures: { sprinklers: {} } } }, /costs.measures.sprinklers: give at least one cost/],
])('refuses %j, naming the place', (settings, message) => {
  expect(() => resolveSettings(settings)).toThrow(message);
});
