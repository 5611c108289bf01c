import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { CloudFormationClient, paginateListStackResources } from '@aws-sdk/client-cloudformation';
import { GetQueueAttributesCommand, SetQueueAttributesCommand, SQSClient } from '@aws-sdk/client-sqs';
import { printNotice } from '../../cli/terminal/print.ts';
import { Template } from '../local/template.ts';
import { EMULATOR_CLIENT, EMULATOR_URL } from './emulator.ts';
import { runTool } from './tool.ts';

interface QueueProperties {
  RedrivePolicy?: { deadLetterTargetArn: string; maxReceiveCount: number };
}

/** By logical id in lower case, which is a resource's name in a Template. A queue's physical id is its URL. */
async function physicalIds(StackName: string): Promise<Map<string, string | undefined>> {
  const ids = new Map<string, string | undefined>();
  const pages = paginateListStackResources({ client: new CloudFormationClient(EMULATOR_CLIENT) }, { StackName });
  for await (const { StackResourceSummaries = [] } of pages) {
    for (const { LogicalResourceId = '', PhysicalResourceId } of StackResourceSummaries) {
      ids.set(LogicalResourceId.toLowerCase(), PhysicalResourceId);
    }
  }
  return ids;
}

/** MiniStack's CloudFormation drops each queue's RedrivePolicy, so a failing message would come back for ever. */
async function restoreRedrive(template: Template, stackName: string): Promise<void> {
  const sqs = new SQSClient(EMULATOR_CLIENT);
  const urls = await physicalIds(stackName);
  const attributesOf = async (name: string): Promise<{ QueueArn?: string; RedrivePolicy?: string }> =>
    (await sqs.send(new GetQueueAttributesCommand({ QueueUrl: urls.get(name), AttributeNames: ['All'] }))).Attributes ??
    {};
  const queues = template.resources<QueueProperties>('AWS::SQS::Queue');
  for (const { name, properties } of queues) {
    const declared = properties.RedrivePolicy;
    if (!declared || (await attributesOf(name)).RedrivePolicy) continue;
    const [deadLetters] = queues.filter(({ arn }) => arn === declared.deadLetterTargetArn);
    const { QueueArn } = await attributesOf(deadLetters.name);
    const RedrivePolicy = JSON.stringify({ ...declared, deadLetterTargetArn: QueueArn });
    await sqs.send(new SetQueueAttributesCommand({ QueueUrl: urls.get(name), Attributes: { RedrivePolicy } }));
    printNotice(`The emulator dropped the redrive policy of ${name}. It is now set.`);
  }
}

/** Deploys the app to the emulator, working in `folder`. Returns the stack's outputs. */
export async function deploy(folder: string, env: NodeJS.ProcessEnv): Promise<Record<string, string>> {
  // A new stack each time, so that no emulator's partial update can leave old code under test.
  const stackName = `Firerisk-${Date.now().toString(36)}`;
  const [assembly, outputsFile] = [join(folder, 'assembly'), join(folder, 'outputs.json')];
  // An emulator would really call the subscribers that cdk.json names.
  const context = ['--context', `stack_name=${stackName}`, '--context', 'subscribers={}'];
  const cdk = (...args: string[]): Promise<void> => runTool('cdk', [...args, '--no-notices'], env);
  await cdk('synth', '--quiet', '--output', assembly, ...context);
  await cdk('bootstrap', '--app', assembly);
  await cdk('deploy', '--app', assembly, '--require-approval', 'never', '--outputs-file', outputsFile);
  const template = new Template(assembly, EMULATOR_URL);
  await restoreRedrive(template, stackName);

  const outputs = JSON.parse(readFileSync(outputsFile, 'utf8'))[stackName];
  const [stage] = template.resources<{ StageName: string }>('AWS::ApiGateway::Stage');
  // The stack's own Url can name a host at AWS.
  return { ...outputs, Url: `${EMULATOR_URL}/_aws/execute-api/${outputs.RestApiId}/${stage.properties.StageName}/` };
}
