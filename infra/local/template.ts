import { readFileSync } from 'node:fs';
import { join } from 'node:path';

export const REGION = 'us-east-1';
/** The account that the emulators report. */
const ACCOUNT = '000000000000';

const ARN_PREFIXES: Record<string, string> = {
  'AWS::S3::Bucket': 'arn:aws:s3:::',
  'AWS::SQS::Queue': `arn:aws:sqs:${REGION}:${ACCOUNT}:`,
  'AWS::SNS::Topic': `arn:aws:sns:${REGION}:${ACCOUNT}:`,
  'AWS::DynamoDB::Table': `arn:aws:dynamodb:${REGION}:${ACCOUNT}:table/`,
};

const PSEUDO_PARAMETERS: Record<string, string> = {
  'AWS::Partition': 'aws',
  'AWS::Region': REGION,
  'AWS::AccountId': ACCOUNT,
  'AWS::URLSuffix': 'invalid',
};

interface Declared {
  Type: string;
  Properties?: object;
  Metadata?: Record<string, string>;
  DeletionPolicy?: string;
}

export interface Resource<Properties> {
  /** The logical id in lower case, which serves as the resource's name. */
  name: string;
  arn: string;
  /** With every reference replaced by its local value. */
  properties: Properties;
  metadata: Record<string, string>;
  deletionPolicy?: string;
}

export function arnOf(type: string, name: string): string {
  return (ARN_PREFIXES[type] ?? '') + name;
}

/** A synthesized template, read as if it had been deployed to the emulators. */
export class Template {
  readonly assembly: string;
  readonly #endpoint: string;
  readonly #resources: Record<string, Declared>;
  readonly #outputs: Record<string, { Value: unknown }>;

  constructor(assembly: string, endpoint: string) {
    const { Resources, Outputs } = JSON.parse(readFileSync(join(assembly, 'Firerisk.template.json'), 'utf8'));
    this.assembly = assembly;
    this.#endpoint = endpoint;
    this.#resources = Resources;
    this.#outputs = Outputs;
  }

  resources<Properties>(type: string): Resource<Properties>[] {
    return Object.entries(this.#resources)
      .filter(([, { Type }]) => Type === type)
      .map(([id, { Properties = {}, Metadata = {}, DeletionPolicy }]) => ({
        name: id.toLowerCase(),
        arn: arnOf(type, id.toLowerCase()),
        properties: this.#resolve(Properties) as Properties,
        metadata: Metadata,
        deletionPolicy: DeletionPolicy,
      }));
  }

  output(name: string): string {
    return this.#resolve(this.#outputs[name].Value) as string;
  }

  queueUrl(queueArn: string): string {
    return `${this.#endpoint}/${ACCOUNT}/${queueArn.split(':').at(-1)}`;
  }

  #reference(id: string, attribute?: string): string {
    if (id in PSEUDO_PARAMETERS) return PSEUDO_PARAMETERS[id];
    const type = this.#resources[id].Type;
    const name = id.toLowerCase();
    if (attribute === 'Arn' || (attribute === undefined && type === 'AWS::SNS::Topic')) return arnOf(type, name);
    return attribute === undefined && type === 'AWS::SQS::Queue' ? this.queueUrl(name) : name;
  }

  #resolve(value: unknown): unknown {
    if (value === null || typeof value !== 'object') return value;
    if (Array.isArray(value)) return value.map((entry) => this.#resolve(entry));
    if ('Ref' in value) return this.#reference(value.Ref as string);
    if ('Fn::GetAtt' in value) return this.#reference(...(value['Fn::GetAtt'] as [string, string]));
    if ('Fn::Join' in value) {
      const [separator, parts] = this.#resolve(value['Fn::Join']) as [string, string[]];
      return parts.join(separator);
    }
    return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, this.#resolve(entry)]));
  }
}
