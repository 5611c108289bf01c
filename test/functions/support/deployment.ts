import { expect, inject } from 'vitest';
import { iamActionOf, type SdkCall } from '../../../infra/local/sdk-calls.ts';
import { type LocalStack, type StackOptions, startStack } from '../../../infra/local/stack.ts';

/** All that the end-to-end tests know of the service, so that they can run against any deployment of it. */
export interface Deployment {
  url: string;
  /** For SDK clients, with the operator's rights. */
  clientConfig: LocalStack['clientConfig'];
  /** One of the stack's outputs. */
  output(name: string): string;
  issueToken(agency: string): Promise<string>;
  /** Runs the tick function as if it were `time`. */
  tick(time: Date): Promise<void>;
  stop(): Promise<void>;
}

interface Policy {
  Roles: string[];
  PolicyDocument: { Statement: { Effect: string; Action: string | string[]; Resource: string | string[] }[] };
}

/** Whether the template lets a function make a call. No emulator enforces IAM. */
export function isGranted({ template, functions }: LocalStack, call: SdkCall) {
  const covers = (arn: string) =>
    arn.endsWith('*') ? call.resource.startsWith(arn.slice(0, -1)) : arn === call.resource;
  return template
    .resources<Policy>('AWS::IAM::Policy')
    .filter(({ properties }) => properties.Roles.includes(functions[call.caller].resource.properties.Role))
    .flatMap(({ properties }) => properties.PolicyDocument.Statement)
    .some(
      ({ Effect, Action, Resource }) =>
        Effect === 'Allow' && [Action].flat().includes(iamActionOf(call)) && [Resource].flat().some(covers),
    );
}

/** The embedded stack. Stopping it checks every SDK call against the grants, and every log line for tokens. */
export async function startAuditedStack(
  options: StackOptions = {},
): Promise<LocalStack & Deployment & { logs: string[] }> {
  const logs: string[] = [];
  const stack = await startStack({ concurrency: 2, onLog: (line) => logs.push(line), ...options });
  return {
    ...stack,
    logs,
    output: (name) => stack.template.output(name),
    async stop() {
      await stack.stop();
      const calls = Object.values(stack.functions).flatMap(({ usage }) => usage.calls);
      const distinct = [...new Map(calls.map((call) => [JSON.stringify(call), call])).values()];
      expect(distinct.filter((call) => !isGranted(stack, call))).toEqual([]);
      expect(logs.filter((line) => /frk_|X-Amz-Signature/.test(line))).toEqual([]);
    },
  };
}

export async function openDeployment(): Promise<Deployment> {
  const outputs = inject('emulatorOutputs');
  if (outputs) return (await import('../../infra/localstack/deployment.ts')).emulatorDeployment(outputs);
  return startAuditedStack();
}
