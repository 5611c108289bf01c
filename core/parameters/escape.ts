import { assumed, type ParameterTable, PROBABILITY, published, quantity } from './parameter.ts';

const DELAY = quantity('s', 0, 3600);
const FACTOR = quantity('factor', 0.1, 10);
const DRILLS = 'A modest effect, whose mean over the two groups is 1';

export const ESCAPE_PARAMETERS = {
  pre_movement_s: published(
    100,
    quantity('s', 1, 3600),
    'From being alerted to moving; the median on the expected basis',
    'Tan 2021, ch. 4 Table 8',
  ),
  start_factor_with_drills: assumed(
    0.8,
    FACTOR,
    'Multiplies times to set off, where people follow instructions in drills',
    DRILLS,
  ),
  start_factor_without_drills: assumed(1.3, FACTOR, 'The same where they do not', DRILLS),
  flat_cue_delay_s: assumed(
    180,
    DELAY,
    'How long after a detector would sound the people in the flat notice the fire',
    'The fire is then about 400 kW, and heard or smelt from another room',
  ),
  hand_alarm_delay_s: assumed(
    30,
    DELAY,
    'From noticing the fire to raising the alarm by hand',
    'The walk to a call point',
  ),
  floor_cue_delay_s: assumed(
    420,
    DELAY,
    'How long after a detector would sound the neighbours notice, with no warning',
    'The fire is then about 2 MW, with breaking glass and smoke outside',
  ),
  concealed_delay_s: assumed(
    60,
    DELAY,
    'Further delay before a concealed fire is detected or noticed',
    'Smoke must first leak from the void',
  ),
  slow_share: assumed(
    0.15,
    PROBABILITY,
    'Share of people who move slowly',
    'About the share of elderly and disabled residents',
  ),
  slow_speed_factor: assumed(
    0.5,
    quantity('factor', 0.05, 1),
    'Their speed over the usual one',
    'About 0.6 m/s on the level, as with a walking aid',
  ),
} satisfies ParameterTable;
