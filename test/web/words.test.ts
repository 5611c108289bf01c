import { expect, test } from 'vitest';
import { withoutFlags } from '../../web/common/words.ts';

test.each([
  ['Choose with --map storeys=COLUMN.', 'Choose with the drop-down for “Storeys”.'],
  [
    'If it is the gross floor area, give --map floor_area_m2=COLUMN.',
    'If it is the gross floor area, use the drop-down for “Floor area”.',
  ],
  ['--map occupants= leaves it unread.', 'The drop-down for “Number of residents” can leave it unread.'],
  ['Name one with --incident-map date=COLUMN.', 'Name one with the drop-down for the log’s “Date”.'],
  ['If they are, give --area-unit ft2.', 'If they are, give “Unit of area” ft2.'],
  ['Flat 3--sheet, and --constructor', 'Flat 3--sheet, and --constructor'],
])('a message names controls, not options: %s', (message, plain) => {
  expect(withoutFlags(message)).toBe(plain);
});
