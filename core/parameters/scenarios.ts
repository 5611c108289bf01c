import { assumed, type Parameter, type ParameterTable, PROBABILITY, published, quantity } from './parameter.ts';

function branch(low: number, value: number, high: number, meaning: string): Parameter {
  return { ...published(value, PROBABILITY, meaning, 'Tan 2021, ch. 5 Table A4'), range: [low, high] };
}

const DOOR_FACTOR = quantity('factor', 0, 5);
const HALF_HAVE_CLOSERS = 'The published figure is taken as the mean of two equal groups, one three times the other';

export const SCENARIO_PARAMETERS = {
  starts_in_corridor: published(
    0.049,
    PROBABILITY,
    'The fire starts in the corridor',
    'Tan 2021, ch. 5 section 4.4: 0.0198 against 0.384',
  ),
  concealed: branch(0.15, 0.2, 0.25, "A flat's fire is in a concealed space"),
  grows: branch(0.25, 0.35, 0.45, 'The fire grows'),
  sprinklers_fail: branch(0.02, 0.05, 0.15, 'Sprinklers fail, with no human error'),
  detection_fails: branch(0.05, 0.1, 0.15, 'Detection fails, with no human error'),
  nobody_raises_alarm: branch(0.3, 0.48, 0.6, 'Nobody raises the alarm by hand'),
  warning_fails: branch(0.05, 0.1, 0.15, 'The building warning fails, with no human error'),
  smoke_control_fails: branch(0.2, 0.3, 0.5, 'Smoke control fails, with no human error'),
  door_fails: branch(0.05, 0.2, 0.5, "The fire room's door does not hold the smoke"),
  exit_blocked: branch(0.15, 0.2, 0.25, 'An exit is blocked'),
  fire_service_fails: branch(0.02, 0.05, 0.3, 'The fire service response fails'),
  door_factor_with_closers: assumed(
    0.5,
    DOOR_FACTOR,
    'Multiplies door_fails where there are self-closers',
    HALF_HAVE_CLOSERS,
  ),
  door_factor_without_closers: assumed(
    1.5,
    DOOR_FACTOR,
    'Multiplies door_fails where there are none',
    HALF_HAVE_CLOSERS,
  ),
  ignition_spread: assumed(
    0.35,
    quantity('variation coefficient', 0, 2),
    'Uncertainty of the ignition frequency',
    "Observed rates of 0.66 to 2.1 fires for 1,000 dwellings, around the model's 1.2",
  ),
  maintenance_trigger: assumed(
    0.05,
    quantity('share', 0.001, 10),
    'Rise in risk at which maintenance falls due',
    'Small beside the uncertainty, yet a real loss',
  ),
} satisfies ParameterTable;
