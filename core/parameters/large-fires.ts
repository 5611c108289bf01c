import { assumed, fitted, type ParameterTable, PROBABILITY, published, quantity } from './parameter.ts';

const TORONTO = "Toronto Fire Services' 3,479 fires in buildings of over 12 flats, 2011 to 2018";
const GRENFELL = 'The Grenfell Tower Inquiry';
const FACTOR = quantity('factor', 0, 1);
const MINUTES = quantity('minutes', 0.1, 600);
const CLIMB = quantity('storeys a minute', 0.01, 20);
const SHAPE = quantity('beta shape', 0.05, 50);
const SPREAD = quantity('variation coefficient', 0, 2);

/** The two routes beyond the fire floor, on the expected basis. */
export const LARGE_FIRE_PARAMETERS = {
  fills_room: published(0.099, PROBABILITY, 'A fire fills its room', TORONTO),
  fills_room_sprinklered: published(0.036, PROBABILITY, 'The same under sprinklers', TORONTO),

  start_with_alarm_min: published(
    2.5,
    MINUTES,
    'Median time for other floors to set off, once an alarm sounds',
    'Drills in four Canadian blocks: Proulx 1995',
  ),
  start_staying_put_min: fitted(
    30,
    MINUTES,
    'The same with no alarm, and advice to stay',
    `${GRENFELL}: 37% were out after 22 minutes and 57% after 41; solved by hand, with 7% unable to leave`,
  ),
  start_spread: fitted(
    1.14,
    quantity('log standard deviation', 0.1, 3),
    'Spread of those times',
    'The same two points. It also spans the 0.5 to 24 minutes of the drills',
  ),
  order_out_min: assumed(
    12,
    MINUTES,
    "Median time from the crews' arrival until people set off at their order",
    'They must judge the fire, and then go from door to door',
  ),

  stair_door_fails: assumed(
    0.2,
    PROBABILITY,
    "An enclosed stair's door stands open too",
    "As the thesis's figure for the flat's door",
  ),
  pressurisation_fails: assumed(
    0.3,
    PROBABILITY,
    'Smoke enters a pressurised stair through an open door',
    "As the thesis's figure for smoke control",
  ),
  smoke_passes_fan: assumed(
    0.5,
    PROBABILITY,
    'Dense smoke reaches the stair although the corridor fan works',
    "In our smoke model the fan delays a room-filling fire's smoke, and often does not stop it",
  ),
  second_stair_lost: assumed(
    0.2,
    PROBABILITY,
    'Smoke that takes one stair takes a second too; with more stairs, this over their number less one',
    'One more door must stand open, as at Twin Parks',
  ),
  open_deck_factor: assumed(
    0.1,
    FACTOR,
    "Multiplies the danger from a flat's smoke to its floor and stair, on an open deck",
    'Most of the smoke rises in the open air',
  ),
  stay_put_factor: assumed(
    0.5,
    FACTOR,
    'Multiplies the people who meet smoke in the stair, under a policy of staying put',
    'More than half of the people at Grenfell left in spite of the advice',
  ),
  fires_at_exit: assumed(
    0.15,
    PROBABILITY,
    'Share of fires that start in a car park, shop or store that opens onto the way out',
    `Refuse rooms and chutes alone have 14.8% of ${TORONTO}`,
  ),
  stair_lethality: fitted(
    0.02555,
    quantity('share for 1,000 ppm', 0, 10),
    'Share of the late who die, for each 1,000 ppm of carbon monoxide in the stair',
    'With the expected basis: 0.4% of fatal fires kill five or more (England, US), and 0.055% ten or more (England); npm run fit:life-risk',
  ),
  stair_toll_shape: assumed(
    0.25,
    SHAPE,
    "How much a smoke-filled stair's toll varies: the smaller, the more",
    'Most kill nobody, and a few kill many, by the hour, the weather and the doors upstairs',
  ),
  stair_spread: assumed(0.9, SPREAD, "Uncertainty of the stair route's frequency", 'It rests on a few dozen fires'),

  fires_outside_wall: published(
    0.024,
    PROBABILITY,
    'Flames reach the wall from a balcony or outside, where sprinklers do not act',
    `Flames showing in 12.3% of ${TORONTO}, less the 9.9% that filled a room`,
  ),
  combustible_runaway: assumed(
    0.02,
    PROBABILITY,
    'Flames that reach a combustible wall run away up it',
    'Never measured; in tests such walls give about a third of the heat of polyethylene panels',
  ),
  highly_combustible_runaway: fitted(
    0.1871,
    PROBABILITY,
    'The same for a highly combustible wall',
    "One fire that killed 50 in about 290 in England's polyethylene-clad towers, for a tower like Grenfell; npm run fit:life-risk",
  ),
  combustible_climb: assumed(0.5, CLIMB, 'Climb on a combustible wall', 'Uijeongbu, on rendered polystyrene, had 0.6'),
  highly_combustible_climb: published(
    1.3,
    CLIMB,
    'Climb on a highly combustible wall',
    'The mean of Grenfell (1.1), Lacrosse (1.2) and Busan (1.7)',
  ),
  wall_takes_route: assumed(
    0.9,
    PROBABILITY,
    'A runaway fire goes on to take the lobbies and a lone stair, with no sprinklers or door closers',
    'Little stands in its way',
  ),
  wall_past_sprinklers: assumed(
    0.1,
    FACTOR,
    'Multiplies that where sprinklers work',
    'They kept the fire out of the flats at Lacrosse, and three sprinklered towers had no deaths',
  ),
  wall_past_closers: assumed(0.6, FACTOR, 'And where flat doors close themselves', 'They fail in time, or stand open'),
  wall_past_second_stair: assumed(0.4, FACTOR, 'And with a second stair', 'The fire must enter on another side'),
  wall_past_pressurisation: assumed(0.6, FACTOR, 'And with a pressurised stair', 'It is designed for one open door'),
  wall_reach_storeys: assumed(
    10,
    quantity('storeys', 1, 100),
    'Upper storeys under which that chance falls in proportion',
    'Crews can fight a low wall from the ground; at Grenfell nobody from floor 10 or below died',
  ),
  route_lost_min: published(
    41,
    MINUTES,
    'From a highly combustible wall catching until it is too late to leave; longer as the climb is slower',
    `${GRENFELL}'s timeline`,
  ),
  trapped_lethality: fitted(
    0.55,
    PROBABILITY,
    'Someone still above the fire then dies; also the most for the stair',
    `${GRENFELL}: about 71 of the 129 who were still inside`,
  ),
  wall_toll_shape: assumed(
    2,
    SHAPE,
    "How much a wall fire's toll varies",
    'The floor where it starts would alone give 3; the hour adds to that',
  ),
  wall_spread: assumed(1, SPREAD, "Uncertainty of the wall route's frequency", 'That of a rate from one event'),
} satisfies ParameterTable;
