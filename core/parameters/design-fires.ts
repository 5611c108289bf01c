import { assumed, type ParameterTable, published, quantity } from './parameter.ts';

const TABLE_5 = 'Tan 2021, ch. 4 Table 5';
const TABLE_6 = 'Tan 2021, ch. 4 Table 6';
const HEAT = quantity('kW', 10, 50_000);
const YIELD = quantity('kg/kg', 0, 0.3);

export const DESIGN_FIRE_PARAMETERS = {
  fire_growth_kw_s2: published(0.0117, quantity('kW/s2', 0.0001, 1), 'Growth of the t-squared fire', TABLE_5),
  flat_fire_kw: published(5000, HEAT, "Peak of a flat's fire", TABLE_5),
  concealed_fire_kw: published(2000, HEAT, 'Peak of a concealed fire', 'Tan 2021, ch. 5 section 3.6'),
  corridor_fire_kw: published(300, HEAT, "Peak of a corridor's fire", TABLE_5),
  sprinklered_fire_kw: published(197, HEAT, 'Peak of a fire under working sprinklers', TABLE_5),
  soot_yield: published(0.1, YIELD, 'Soot made by the fuel', TABLE_6),
  co_yield: published(0.026, YIELD, 'Carbon monoxide made by the fuel', TABLE_6),
  rescue_s: published(
    1200,
    quantity('s', 300, 3600),
    'Time at which the fire service has secured the building',
    TABLE_6,
  ),
  window_width_m: published(
    2,
    quantity('m', 0.1, 10),
    "Width of the flat's window, 1.2 m high",
    'Tan 2021, ch. 4 section 3.3.1',
  ),
  door_leak_m: assumed(
    0.01,
    quantity('m', 0.001, 0.2),
    'Width of the slit that stands for a shut door',
    'About 0.02 m2, a door without smoke seals',
  ),
  smoke_extraction_m3_s: assumed(
    5,
    quantity('m3/s', 0.1, 20),
    "Flow of the corridor's smoke fan",
    'A usual mechanical shaft for a residential corridor',
  ),
} satisfies ParameterTable;
