import { BUILDING_STOCK_PARAMETERS } from './building-stock.ts';
import { DESIGN_FIRE_PARAMETERS } from './design-fires.ts';
import { ESCAPE_PARAMETERS } from './escape.ts';
import { EXPECTED_BASIS_PARAMETERS } from './expected-basis.ts';
import { HOE_PARAMETERS } from './hoe.ts';
import { SCENARIO_PARAMETERS } from './scenarios.ts';

export const LIFE_RISK_PARAMETERS = {
  ...BUILDING_STOCK_PARAMETERS,
  ...SCENARIO_PARAMETERS,
  ...HOE_PARAMETERS,
  ...DESIGN_FIRE_PARAMETERS,
  ...ESCAPE_PARAMETERS,
  ...EXPECTED_BASIS_PARAMETERS,
};
