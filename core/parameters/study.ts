import { assumed, type ParameterTable, published, quantity } from './parameter.ts';

const GROWTH = quantity('kW/s2', 0.0001, 1);
const HEAT = quantity('kW', 1, 50_000);
const TOLERANCE = quantity('share', 0, 0.5);

/** The fires of the verification scenarios, and when two designs count as alike. */
export const STUDY_PARAMETERS = {
  verification_growth_kw_s2: published(0.0469, GROWTH, 'Growth of a verification fire', 'Tan 2021, ch. 5 section 3.1'),
  stair_fire_kw: published(2500, HEAT, 'Peak of the fire that blocks a stair', 'Tan 2021, ch. 5 section 3.7.1'),
  challenging_fire_kw: published(10_000, HEAT, 'Peak of the challenging fire', 'Tan 2021, ch. 5 section 3.7.5'),
  smouldering_growth_kw_s2: assumed(
    0.0029,
    GROWTH,
    'Growth of a smouldering fire',
    'The slowest standard t-squared class; the thesis does not simulate this fire',
  ),
  smouldering_fire_kw: assumed(
    20,
    HEAT,
    'Peak of a smouldering fire',
    'Bedding or upholstery on the edge of flaming, too small to open a sprinkler',
  ),
  smouldering_co_yield: assumed(
    0.25,
    quantity('kg/kg', 0, 0.3),
    'Carbon monoxide made by a smouldering fire',
    'About ten times that of a flaming one',
  ),
  reference_height_tolerance: published(
    0,
    TOLERANCE,
    "How far a reference's storeys may differ from the design's",
    'Tan 2021, ch. 5 section 2.1: the same effective height',
  ),
  reference_area_tolerance: assumed(
    0.05,
    TOLERANCE,
    "How far a reference's floor area may differ from the design's",
    'Tan 2021, ch. 5 section 2.1 asks for the same; this leaves room for a second stair',
  ),
  reference_occupants_tolerance: assumed(
    0.05,
    TOLERANCE,
    "How far the number and the frailty of a reference's residents may differ from the design's",
    'Tan 2021, ch. 5 section 2.1 asks for the same; this leaves room for rounding',
  ),
  reference_response_tolerance: assumed(
    0.05,
    TOLERANCE,
    "How far the fire service's response time may differ between a design and its reference",
    'Both stand on the same site',
  ),
  distinguishable_difference: assumed(
    0.05,
    TOLERANCE,
    'Risks closer than this do not tell a design from its reference',
    'The sizes of the two may differ by as much',
  ),
  distinguishable_walk_s: assumed(
    5,
    quantity('s', 0, 600),
    'A walk to the stair that is longer by more than this fails a design whose risk is at all higher',
    'About the 6 m dead end that the code allows (Tan 2021, ch. 5 section 3.1)',
  ),
} satisfies ParameterTable;
