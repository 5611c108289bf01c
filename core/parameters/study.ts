import { assumed, type ParameterTable, published, quantity } from './parameter.ts';

const GROWTH = quantity('kW/s2', 0.0001, 1);
const HEAT = quantity('kW', 1, 50_000);

/** The fires of the verification scenarios. */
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
} satisfies ParameterTable;
