import type { Construct } from 'constructs';
import { z } from 'zod';
import { parseDocument } from '../core/common/documents.ts';
import { InputError } from '../core/common/errors.ts';
import { validate } from '../core/common/validate.ts';
import { agencyName } from '../events/names.ts';

const subscriber = z.union([z.url({ protocol: /^https$/ }), z.email(), z.string().regex(/^arn:[\w-]+:sqs:/)], {
  error: "give an https URL, an email address or an SQS queue's ARN",
});

const NEW_ACCOUNT_QUOTA = 10;
const USUAL_WORKERS = 10;
/** The least to which SQS can cap a consumer. */
const FEWEST = 2;

const tableName = z
  .string()
  .regex(/^[\w.-]{3,255}$/, "give a table's name")
  .optional();

const configuration = z.object({
  stack_name: z.string().default('Firerisk'),
  /** Workers share the buildings table's write capacity, which starts at 4,000 items a second. */
  worker_concurrency: z.coerce.number().int().min(2).max(1000).optional(),
  /** The account's Lambda quota of concurrent executions. */
  account_concurrency: z.coerce.number().int().min(NEW_ACCOUNT_QUOTA).optional(),
  /** Tables from a point-in-time restore, to use in place of the stack's own. */
  records_table: tableName,
  buildings_table: tableName,
  tokens_table: tableName,
  requests_per_second: z.coerce.number().int().min(1).default(50),
  /** Tiles for the console's map. Without them it asks no other host for anything. */
  base_map_url: z
    .string()
    .regex(/^https:\/\/[\w.-]+(:\d+)?\/\S*\{z\}/, 'give an https address with {z}, {x} and {y} in its path')
    .optional(),
  base_map_credit: z.string().optional(),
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

/**
 * The most invocations at once of the workers, and of each of the three other steps. A new account cannot reserve
 * concurrency for the API, so the steps are capped instead: one job takes under half the quota, and all of them less
 * than the whole. An operator who sets the workers and no quota is taken to have room for them.
 */
export function stepCaps({ worker_concurrency, account_concurrency }: Configuration): {
  workers: number;
  others: number;
} {
  if (worker_concurrency && !account_concurrency) return { workers: worker_concurrency, others: worker_concurrency };
  const quota = account_concurrency ?? NEW_ACCOUNT_QUOTA;
  const mostWorkers = Math.floor(0.3 * quota);
  const workers = worker_concurrency ?? Math.min(USUAL_WORKERS, mostWorkers);
  if (workers > mostWorkers) {
    throw new InputError(`worker_concurrency: give at most ${mostWorkers}, or the workers could starve the API`);
  }
  return { workers, others: Math.max(FEWEST, Math.min(workers, Math.floor(quota / 10))) };
}
