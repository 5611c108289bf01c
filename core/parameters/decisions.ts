import { assumed, type ParameterTable, PROBABILITY, quantity } from './parameter.ts';

/** Where advice changes. These move no risk. */
export const DECISION_PARAMETERS = {
  least_gain_for_works: assumed(
    3e-6,
    quantity('ERL', 0, 1),
    'Fall in the ERL for which another defence is advised, where no J-value can be given',
    'About the whole risk in an ordinary house',
  ),
  most_j_value_for_works: assumed(
    3,
    quantity('factor', 0, 1000),
    'J-value up to which works are advised',
    'A risk is to be reduced unless the cost is out of all proportion, which is more than merely higher',
  ),
  defect_first_share: assumed(
    0.2,
    quantity('share', 0, 1),
    'Share of the deaths from which a basic defect is mended before a defence is added',
    'Fire officers remove a hazard first, where it matters',
  ),
  guess_chance: assumed(
    0.5,
    PROBABILITY,
    'An intolerable verdict rests on a guess if an answer is likelier than this to lift it',
    'More likely than not',
  ),
} satisfies ParameterTable;

/**
 * In pounds of about 2020, for England, and no quotation. Published: sprinklers (ten councils' estimates, Inside
 * Housing 2017), cladding (400 million for 159 towers, MHCLG 2018) and the alarm (27 million for about 300 buildings,
 * 2022), each over the 79 flats of a typical such tower; sprinklers' upkeep (Callow Mount, 2011); and a prevented
 * fatality (Department for Transport, 2010 prices). The rest are assumed, from the labour that each would take.
 */
export const INDICATIVE_COSTS = {
  currency: '£',
  willingness_to_pay: 1_632_892,
  measures: {
    sprinklers: { per_dwelling: 5500, per_building_per_year: 250 },
    replace_cladding: { per_dwelling: 32_000 },
    warning: { per_dwelling: 1140 },
    detection: { per_dwelling: 80, per_dwelling_per_year: 5 },
    smoke_control: { per_building: 30_000, per_dwelling: 600 },
    door_closers: { per_dwelling: 120 },
    training_and_plans: { per_building: 1000, per_building_per_year: 200 },
    maintenance: { per_building: 500, per_dwelling_per_year: 5 },
    electrical_repairs: { per_dwelling: 400 },
    afdd: { per_dwelling: 500 },
    protect_stair: { per_building: 5000, per_dwelling: 600 },
    clear_exit: { per_building: 15_000 },
    evacuation_plans: { per_dwelling: 30, per_dwelling_per_year: 10 },
  },
};
