// The embedded stack: the synthesized template's resources in fauxqs and dynalite, and its bundles wired to them.
import { availableParallelism } from 'node:os';
import { SQSClient } from '@aws-sdk/client-sqs';
import { messageOf } from '../../core/common/errors.ts';
import { documentClient } from '../../functions/aws/dynamo.ts';
import { issueToken } from '../../functions/store/tokens.ts';
import { type LocalClientConfig, localClientConfig } from './clients.ts';
import { type Interceptor, startEndpoint } from './endpoint.ts';
import { close, listen } from './http.ts';
import { type FunctionProperties, LocalFunction } from './local-function.ts';
import { provision } from './provision.ts';
import { pollQueue } from './queue-trigger.ts';
import { restGateway } from './rest-gateway.ts';
import { synthesize } from './synthesis.ts';
import { Template } from './template.ts';
import { expireScratch, resumeJobs } from './upkeep.ts';

export interface StackOptions {
  /** The API's port. Any free one by default. */
  port?: number;
  /** A folder in which the tables and objects outlive the stack. */
  data?: string;
  /** The CDK app's settings, over those in cdk.json. */
  settings?: object;
  /** The most processes for each function, within the template's caps. One for each core by default. */
  concurrency?: number;
  /** How often the template's rules fire. Without it, only `tick` fires them. */
  tickEveryMs?: number;
  /** Each line that a function writes, and the runner's own complaints. */
  onLog?(line: string): void;
  /** Sees every SDK call, the runner's own among them. */
  intercept?: Interceptor;
}

export interface LocalStack {
  url: string;
  /** For SDK clients that talk to this stack. */
  clientConfig: LocalClientConfig;
  template: Template;
  /** By handler name. Each reports its usage. */
  functions: Record<string, LocalFunction>;
  issueToken(agency: string): Promise<string>;
  /** Fires the template's rules as if it were `time`. */
  tick(time?: Date): Promise<void>;
  stop(): Promise<void>;
}

const EXPIRE_EVERY_MS = 86_400_000;

interface Mapping {
  EventSourceArn: string;
  FunctionName: string;
  BatchSize: number;
  ScalingConfig: { MaximumConcurrency: number };
}

export async function startStack(options: StackOptions = {}): Promise<LocalStack> {
  const { concurrency = availableParallelism(), onLog = () => {}, intercept, tickEveryMs, data } = options;
  const assembly = await synthesize(options.settings);
  const functions: Record<string, LocalFunction> = Object.create(null);
  const endpoint = await startEndpoint((call, body, forward) => {
    // A stack that keeps its data may run for years.
    if (data === undefined) functions[call.caller]?.usage.calls.push(call);
    return intercept ? intercept(call, body, forward) : forward(body);
  }, data);
  const template = new Template(assembly, endpoint.url);
  const clientConfig = localClientConfig(endpoint.url);
  for (const resource of template.resources<FunctionProperties>('AWS::Lambda::Function')) {
    const local = new LocalFunction(resource, { assembly, endpoint: endpoint.url, concurrency, onLog });
    functions[local.name] = local;
  }
  const functionIn = (reference: string): LocalFunction =>
    Object.values(functions).filter(({ resource }) => reference.includes(resource.name))[0];

  const gateway = restGateway(template, functionIn, onLog);
  const url = await provision(template, clientConfig)
    .then(() => (data === undefined ? undefined : resumeJobs(template, clientConfig)))
    .then(() => listen(gateway, options.port))
    .catch(async (error) => {
      await endpoint.stop();
      throw error;
    });

  const stopping = new AbortController();
  // Each poller holds a connection open while it waits.
  const sqs = new SQSClient({
    ...clientConfig,
    requestHandler: { httpAgent: { maxSockets: Number.POSITIVE_INFINITY } },
  });
  const pollers = template.resources<Mapping>('AWS::Lambda::EventSourceMapping').flatMap(({ properties }) =>
    Array.from({ length: Math.min(concurrency, properties.ScalingConfig.MaximumConcurrency) }, () =>
      pollQueue({
        sqs,
        queueArn: properties.EventSourceArn,
        queueUrl: template.queueUrl(properties.EventSourceArn),
        batchSize: properties.BatchSize,
        consumer: functionIn(properties.FunctionName),
        signal: stopping.signal,
        onLog,
      }),
    ),
  );

  const targets = template
    .resources<{ Targets: { Arn: string }[] }>('AWS::Events::Rule')
    .flatMap(({ properties }) => properties.Targets);
  const tick = async (time = new Date()): Promise<void> => {
    const event = { source: 'aws.events', 'detail-type': 'Scheduled Event', time: time.toISOString(), detail: {} };
    for (const { Arn } of targets) await functionIn(Arn).invoke(event);
  };
  const timer = tickEveryMs && setInterval(() => tick().catch((error) => onLog(messageOf(error))), tickEveryMs);
  const expire = (): unknown =>
    expireScratch(template, clientConfig, new Date()).catch((error) => onLog(messageOf(error)));
  const expiry = setInterval(expire, EXPIRE_EVERY_MS);
  await expire();

  const stopFunctions = (): Promise<unknown> => Promise.all(Object.values(functions).map((local) => local.stop()));
  process.once('exit', stopFunctions);

  const tokens = { client: documentClient(clientConfig), name: template.output('TokensTable') };
  return {
    url,
    clientConfig,
    template,
    functions,
    issueToken: async (agency) => (await issueToken(tokens, agency)).token,
    tick,
    async stop() {
      stopping.abort();
      clearInterval(timer);
      clearInterval(expiry);
      process.off('exit', stopFunctions);
      await Promise.all([close(gateway), stopFunctions()]);
      await endpoint.stop();
      await Promise.all(pollers);
      sqs.destroy();
      tokens.client.destroy();
    },
  };
}
