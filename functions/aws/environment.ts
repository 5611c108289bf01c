import type { Step } from '../../events/messages.ts';

/** The variables through which the template tells a function about the stack. */
export type Variable =
  'BUCKET' | 'RECORDS_TABLE' | 'BUILDINGS_TABLE' | 'TOKENS_TABLE' | 'EVENTS_TOPIC_ARN' | `${Uppercase<Step>}_QUEUE_URL`;

export const DUE_INDEX = 'due';
export const METRICS_NAMESPACE = 'firerisk';

/** A hash of the source, which the bundler writes in here. */
export const ENGINE_BUILD = process.env.ENGINE_BUILD ?? 'unbundled';

/** For every SDK client, which would otherwise wait for ever. A step that still fails comes back through its queue. */
export const BOUNDED_CALLS = {
  maxAttempts: 6,
  requestHandler: {
    connectionTimeout: 5000,
    socketTimeout: 10_000,
    requestTimeout: 60_000,
    throwOnRequestTimeout: true,
  },
};

export function queueVariable(step: Step): Variable {
  return `${step.toUpperCase() as Uppercase<Step>}_QUEUE_URL`;
}

export function variable(name: Variable): string {
  const value = process.env[name];
  if (!value) throw new Error(`The environment has no ${name}`);
  return value;
}
