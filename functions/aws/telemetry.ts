import { Logger } from '@aws-lambda-powertools/logger';
import { injectLambdaContext } from '@aws-lambda-powertools/logger/middleware';
import { Metrics } from '@aws-lambda-powertools/metrics';
import middy from '@middy/core';
import { METRICS_NAMESPACE } from './environment.ts';

export const logger = new Logger();
const metrics = new Metrics({ namespace: METRICS_NAMESPACE, serviceName: 'firerisk' });

export type Metric =
  | 'BuildingsAssessed'
  | 'RowsRejected'
  | 'JobsSucceeded'
  | 'JobsFailed'
  | 'JobsStuck'
  | 'ScheduledRunsFailed'
  | 'DeadLetters';

export function countMetric(name: Metric, value = 1): void {
  metrics.singleMetric().addMetric(name, 'Count', value);
}

/** The start of every handler. Events are never logged, since the API's hold tokens. */
export function observed<Event, Result>(): middy.MiddyfiedHandler<Event, Result> {
  return middy<Event, Result>().use(injectLambdaContext(logger, { logEvent: false, resetKeys: true }));
}
