import type { SdkCall } from '../../infra/local/sdk-calls.ts';
import type { ServiceRun } from './run.ts';

const GB = 2 ** 30;

export const PRICE_NOTE = [
  "Prices are AWS's on-demand list prices for us-east-1, with no free tier. They change: check the pages named.",
  'What an idle stack costs (alarms, metrics, polling) is left out.',
];

interface Charge {
  name: string;
  dollars: number;
  /** The quantity that `dollars` buys. */
  per: number;
  /** The service's price list is aws.amazon.com/PAGE/pricing. */
  page: string;
}

export const LAMBDA_TIME: Charge = { name: 'Lambda GB-seconds, arm64', dollars: 13.3334, per: 1e6, page: 'lambda' };

const callsWhere =
  (matches: (call: SdkCall) => boolean) =>
  (run: ServiceRun): number =>
    run.traffic.calls.filter(matches).length;
const isRead = ({ operation }: SdkCall): boolean => /^(Get|Head)/.test(operation);

/** The charges that grow in proportion to the buildings, each with the quantity that a run used. */
export const CHARGES: (Charge & { used(run: ServiceRun): number })[] = [
  { name: 'DynamoDB write units', dollars: 0.625, per: 1e6, page: 'dynamodb', used: (run) => run.traffic.writeUnits },
  { name: 'DynamoDB read units', dollars: 0.125, per: 1e6, page: 'dynamodb', used: (run) => run.traffic.readUnits },
  {
    name: 'Lambda invocations',
    dollars: 0.2,
    per: 1e6,
    page: 'lambda',
    used: (run) => Object.values(run.functions).reduce((total, { invocations }) => total + invocations, 0),
  },
  {
    name: 'S3 writes',
    dollars: 5,
    per: 1e6,
    page: 's3',
    used: callsWhere((call) => call.service === 's3' && !isRead(call)),
  },
  {
    name: 'S3 reads',
    dollars: 0.4,
    per: 1e6,
    page: 's3',
    used: callsWhere((call) => call.service === 's3' && isRead(call)),
  },
  // The fair queues' surcharge of $0.10 is counted on every request.
  { name: 'SQS requests', dollars: 0.5, per: 1e6, page: 'sqs', used: callsWhere((call) => call.service === 'sqs') },
  { name: 'SNS publishes', dollars: 0.5, per: 1e6, page: 'sns', used: callsWhere((call) => call.service === 'sns') },
  {
    name: 'REST API requests',
    dollars: 3.5,
    per: 1e6,
    page: 'api-gateway',
    used: (run) => run.functions.api.invocations,
  },
  { name: 'Logs, GB', dollars: 0.5, per: 1, page: 'cloudwatch', used: (run) => run.traffic.logBytes / GB },
  { name: 'One download, GB', dollars: 0.09, per: 1, page: 's3', used: (run) => run.traffic.downloadedBytes / GB },
  { name: 'A month in S3, GB', dollars: 0.023, per: 1, page: 's3', used: (run) => run.traffic.objectBytes / GB },
  // $0.25 for storage and $0.20 for point-in-time recovery.
  {
    name: 'A month in DynamoDB, GB',
    dollars: 0.45,
    per: 1,
    page: 'dynamodb',
    used: (run) => run.traffic.tableBytes / GB,
  },
];
