/** One number that the engine depends on. Users override it by name in their settings. */
export interface Parameter {
  value: number;
  unit: string;
  meaning: string;
  status: 'published' | 'fitted' | 'assumed';
  /** The publication, the data and refitting command, or the reason. */
  source: string;
  /** What a user may set it to. */
  allowed: readonly [number, number];
  /** Low and high estimates, for parameters that the uncertainty analysis samples. */
  range?: readonly [number, number];
}

export type ParameterTable = Record<string, Parameter>;

export const PROBABILITY = { unit: 'probability', allowed: [0, 1] } as const;

type Quantity = Pick<Parameter, 'unit' | 'allowed'>;
type Declare = (value: number, quantity: Quantity, meaning: string, source: string) => Parameter;

const withStatus =
  (status: Parameter['status']): Declare =>
  (value, quantity, meaning, source) => ({ value, ...quantity, meaning, status, source });

export const published = withStatus('published');
export const fitted = withStatus('fitted');
export const assumed = withStatus('assumed');

export function quantity(unit: string, least: number, most: number): Quantity {
  return { unit, allowed: [least, most] };
}
