// What the page knows of the contracts. The bundler writes it in, which keeps their schemas out of a phone's download.
import type { SERVICE_LIMITS } from '../events/limits.ts';
import type { Operation, Route } from '../events/routes.ts';

/** A building's field, as JSON Schema. */
export interface Field {
  type: 'string' | 'boolean' | 'number' | 'integer';
  description: string;
  enum?: string[];
  minimum?: number;
  maximum?: number;
}

export interface BuiltIn {
  routes: Record<Operation, Pick<Route, 'method' | 'path' | 'idempotent'>>;
  fields: Record<string, Field>;
  limits: typeof SERVICE_LIMITS;
  baseMap?: { url: string; credit?: string };
}

declare global {
  const BUILT_IN: BuiltIn;
}
