import type { Construct } from 'constructs';
import { z } from 'zod';
import { parseDocument } from '../core/common/documents.ts';
import { validate } from '../core/common/validate.ts';
import { agencyName } from '../events/names.ts';

const subscriber = z.union([z.url({ protocol: /^https$/ }), z.email(), z.string().regex(/^arn:[\w-]+:sqs:/)], {
  error: "give an https URL, an email address or an SQS queue's ARN",
});

const configuration = z.object({
  stack_name: z.string().default('Firerisk'),
  /** Workers share the buildings table's write capacity, which starts at 4,000 items a second. */
  worker_concurrency: z.coerce.number().int().min(2).max(1000).default(10),
  requests_per_second: z.coerce.number().int().min(1).default(50),
  alarm_email: z.email().optional(),
  /** A value given with `-c` arrives as text. */
  subscribers: z.preprocess(
    (value) => (typeof value === 'string' ? parseDocument(value, 'subscribers') : value),
    z.record(agencyName, z.array(subscriber)).default({}),
  ),
});

export type Configuration = z.output<typeof configuration>;

/** What an operator can set, in cdk.json's context or with `-c name=value`. */
export function readConfiguration(scope: Construct): Configuration {
  const given = Object.keys(configuration.shape).map((name) => [name, scope.node.tryGetContext(name)]);
  return validate(configuration, Object.fromEntries(given), 'CDK context');
}
