import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { DOOR, FIRE, oneRoomFields, ROOM } from '../../core/methods/smoke/support.ts';
import { firerisk, scratchFile, scratchFolder } from '../../support/cli.ts';

test('prints the times of the example', () => {
  const { status, stdout } = firerisk(['smoke', 'examples/smoke/flat-fire.yaml']);
  expect(status).toBe(0);
  expect(stdout).toMatch(/Limit +flat +corridor +stair\nInterface below 2 m +74 +15\d +-\n/);
  expect(stdout).toMatch(/sprinkler head +127/);
});

test('--json prints the times alone, and --out writes series and plots in which names stay text', () => {
  const room = '=<b>"a",b';
  const fields = oneRoomFields({
    rooms: [{ ...ROOM, id: room }],
    vents: [{ ...DOOR, from: room }],
    fire: { ...FIRE, room },
  });
  const out = scratchFolder();
  const { status, stdout } = firerisk([
    'smoke',
    scratchFile('case.json', JSON.stringify(fields)),
    '--json',
    '--out',
    out,
  ]);
  const written = (name: string) => readFileSync(join(out, name), 'utf8');

  expect(status).toBe(0);
  expect(JSON.parse(stdout)).toEqual({
    detector_activation_s: {},
    landings: {},
    stair_visibility_below_10m_by_storey_s: {},
    rooms: { [room]: expect.objectContaining({ interface_below_2m_s: expect.any(Number), fed_co_0p3_s: null }) },
  });
  expect(written('times.json')).toBe(stdout);
  expect(readdirSync(out).filter((name) => name.endsWith('.svg'))).toHaveLength(4);
  expect(written('temperature.svg')).not.toContain('<b>');
  const rows = Papa.parse(written('series.csv'), { header: true, skipEmptyLines: true }).data;
  expect(rows).toHaveLength(121);
  expect(rows[0]).toMatchObject({ time_s: '0', [`'${room}_upper_C`]: '20' });
  expect(rows[120]).toMatchObject({ time_s: '1200', hrr_actual_kW: '300' });
});

test('a bad case exits with 2, and names the file, the place and the cause', () => {
  const file = scratchFile('case.json', JSON.stringify(oneRoomFields({ vents: [{ ...DOOR, height_m: 3 }] })));
  const { status, stdout, stderr } = firerisk(['smoke', file, '--json']);
  expect([status, stdout]).toEqual([2, '']);
  expect(stderr).toContain(`${file}: vents.0: it reaches above the ceiling of "room"`);
});
