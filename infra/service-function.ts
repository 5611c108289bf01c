import { join } from 'node:path';
import { Duration, RemovalPolicy, Stage, Validations } from 'aws-cdk-lib';
import type { ITable } from 'aws-cdk-lib/aws-dynamodb';
import { PolicyStatement, Role, ServicePrincipal } from 'aws-cdk-lib/aws-iam';
import { Architecture, Code, Function as LambdaFunction, Runtime } from 'aws-cdk-lib/aws-lambda';
import { LogGroup, RetentionDays } from 'aws-cdk-lib/aws-logs';
import type { Bucket } from 'aws-cdk-lib/aws-s3';
import type { Construct } from 'constructs';
import { buildSync } from 'esbuild';
import type { Variable } from '../functions/aws/environment.ts';
import { PREFIXES } from '../functions/store/keys.ts';
import { hashOfSources } from './sources.ts';

export type Prefix = keyof typeof PREFIXES;

interface ObjectUse {
  reads: Prefix[];
  writes?: Prefix[];
  deletes?: Prefix[];
  /** Also lets the function tell a missing object from a forbidden one. */
  lists?: true;
}

/** Left alone, V8 grows its young generation to 128 MB, and dead buffers wait that much longer to be freed. */
const SMALL_YOUNG_HEAP = '--max-semi-space-size=16';

const ENGINE_BUILD = hashOfSources();

export interface FunctionSize {
  memoryMb: number;
  timeoutS: number;
}

export function keptLogs(scope: Construct, id: string): LogGroup {
  return new LogGroup(scope, id, { retention: RetentionDays.THIRTEEN_MONTHS, removalPolicy: RemovalPolicy.RETAIN });
}

/** One file with the SDK inside it, so that what was tested is what runs. */
function bundle(scope: Construct, handler: string, constants: Record<string, string>): Code {
  const folder = join(Stage.of(scope)?.outdir ?? 'cdk.out', 'bundles', handler);
  buildSync({
    entryPoints: [join(import.meta.dirname, `../functions/handlers/${handler}.ts`)],
    absWorkingDir: join(import.meta.dirname, '..'),
    outfile: join(folder, 'index.mjs'),
    bundle: true,
    platform: 'node',
    format: 'esm',
    target: 'node24',
    // In the code, since a deployment changes a function's code and its variables at different moments.
    define: { 'process.env.ENGINE_BUILD': JSON.stringify(ENGINE_BUILD), ...constants },
    mainFields: ['module', 'main'],
    // The CommonJS packages inside the bundle call require for Node's own modules.
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
    logLevel: 'error',
  });
  return Code.fromAsset(folder);
}

/** A function that may do nothing but write its own logs, until it is told what it uses. */
export class ServiceFunction extends LambdaFunction {
  /** `handler` names a file in functions/handlers. `constants` are written into its code. */
  constructor(
    scope: Construct,
    handler: string,
    { memoryMb, timeoutS }: FunctionSize,
    constants: Record<string, string> = {},
  ) {
    const role = new Role(scope, `${handler}-role`, { assumedBy: new ServicePrincipal('lambda.amazonaws.com') });
    const logGroup = keptLogs(scope, `${handler}-logs`);
    super(scope, `${handler}-function`, {
      runtime: Runtime.NODEJS_24_X,
      architecture: Architecture.ARM_64,
      code: bundle(scope, handler, constants),
      handler: 'index.handler',
      memorySize: memoryMb,
      timeout: Duration.seconds(timeoutS),
      environment: { POWERTOOLS_SERVICE_NAME: handler, NODE_OPTIONS: SMALL_YOUNG_HEAP },
      role,
      logGroup,
    });
    logGroup.grantWrite(role);
    Validations.of(this).acknowledge({
      id: 'AwsSolutions-L1',
      reason: 'The runtime is the Node version that the tests run on, and the two move together.',
    });
  }

  allow(actions: string[], resources: string[]): this {
    if (resources.length > 0) this.addToRolePolicy(new PolicyStatement({ actions, resources }));
    return this;
  }

  knows(name: Variable, value: string): this {
    return this.addEnvironment(name, value);
  }

  usesTable(name: Variable, table: ITable, ...actions: string[]): this {
    const named = actions.map((action) => `dynamodb:${action}`);
    return this.knows(name, table.tableName).allow(named, [table.tableArn]);
  }

  usesObjects(bucket: Bucket, { reads, writes = [], deletes = [], lists }: ObjectUse): this {
    const under = (prefix: Prefix): string => bucket.arnForObjects(`${PREFIXES[prefix]}*`);
    Validations.of(this.role as Role).acknowledge({
      id: 'AwsSolutions-IAM5',
      reason: 'Keys are made at run time, so each S3 grant ends in a wildcard, under the one prefix that it needs.',
    });
    return this.knows('BUCKET', bucket.bucketName)
      .allow(['s3:ListBucket'], lists ? [bucket.bucketArn] : [])
      .allow(['s3:DeleteObject'], deletes.map(under))
      .allow(['s3:GetObject'], reads.map(under))
      .allow(['s3:PutObject', 's3:AbortMultipartUpload'], writes.map(under));
  }
}
