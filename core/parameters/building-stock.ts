import { assumed, type ParameterTable, PROBABILITY, published, quantity } from './parameter.ts';

const TORONTO_FIRES = "Toronto Fire Services' multi-unit fires, 2011 to 2018";

/** What stands in for the things that a register does not say. */
export const BUILDING_STOCK_PARAMETERS = {
  area_per_dwelling_m2: assumed(
    85,
    quantity('m2', 15, 500),
    'Gross floor area for each dwelling',
    'A two-bedroom flat with its share of common space',
  ),
  flat_share_of_area: assumed(
    0.8,
    quantity('share', 0.3, 1),
    'Share of the gross area that is inside flats',
    'Usual net to gross ratio of a block',
  ),
  occupants_per_dwelling: assumed(
    2.2,
    quantity('people', 0.5, 20),
    'Residents in each dwelling',
    'Households in flats are smaller than the usual national mean of about 2.5',
  ),
  storeys_per_root_dwelling: assumed(
    0.9,
    quantity('storeys', 0.1, 5),
    'Storeys over the square root of the dwellings',
    'Gives 3 storeys for 12 flats and 16 for 300',
  ),
  single_stair_most_storeys: assumed(
    3,
    quantity('storeys', 0, 200),
    'Tallest building taken to have one stair',
    'Most codes allow one stair in low, small blocks',
  ),
  single_stair_most_flats: assumed(
    6,
    quantity('flats a floor', 0, 100),
    'Largest floor taken to have one stair',
    'Most codes allow one stair in low, small blocks',
  ),
  most_flats_on_corridor: assumed(
    24,
    quantity('flats', 1, 60),
    'Most flats that share one corridor',
    'Larger floors are divided by smoke doors',
  ),
  ceiling_height_m: published(2.6, quantity('m', 2.1, 6), 'Ceiling height', 'Tan 2021, ch. 4 section 3.3.1'),
  storey_height_m: assumed(
    3,
    quantity('m', 2.2, 7),
    'Floor to floor height',
    "The middle of the thesis's seven buildings",
  ),
  corridor_width_m: assumed(
    1.5,
    quantity('m', 0.8, 10),
    'Width of the common corridor',
    'A usual residential corridor',
  ),
  stair_width_m: assumed(1.1, quantity('m', 0.6, 5), 'Width of a stair', "The thesis's buildings have 1.0 to 1.5 m"),
  door_width_m: assumed(0.9, quantity('m', 0.6, 1.5), 'Width of flat and stair doors', 'A usual single leaf'),
  sprinklers_share: assumed(
    0.18,
    PROBABILITY,
    'Share of buildings with sprinklers in the flats, where unknown',
    `18% of ${TORONTO_FIRES}`,
  ),
  sprinklers_partial_share: assumed(
    0.19,
    PROBABILITY,
    'Share of buildings with corridor sprinklers only, where unknown',
    `19% of ${TORONTO_FIRES}`,
  ),
  sprinklers_yes_full_share: assumed(
    0.27,
    PROBABILITY,
    'Share of bare "yes" answers that cover the flats; the rest are partial',
    `Full systems at 18% of ${TORONTO_FIRES}, where 67% of registered buildings say yes`,
  ),
  detection_share: assumed(
    0.85,
    PROBABILITY,
    'Share of buildings with smoke detection, where unknown',
    `85% of ${TORONTO_FIRES}, where known`,
  ),
  warning_share: assumed(
    0.6,
    PROBABILITY,
    'Share of buildings with a building-wide alarm, where unknown',
    'Nearly universal in some countries and rare in others',
  ),
  smoke_control_share: assumed(
    0.1,
    PROBABILITY,
    'Share of buildings with smoke control, where unknown',
    'Mostly found in recent high-rise blocks',
  ),
  size_spread: assumed(
    0.3,
    quantity('share', 0, 0.9),
    'How far an inferred area or head count may be out',
    'Only ranks the missing fields; it moves no result',
  ),
} satisfies ParameterTable;
