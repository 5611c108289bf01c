import { InvokeCommand, LambdaClient } from '@aws-sdk/client-lambda';
import tickEvent from '../../../events/samples/tick.json' with { type: 'json' };
import { documentClient } from '../../../functions/aws/dynamo.ts';
import { issueToken } from '../../../functions/store/tokens.ts';
import { EMULATOR_CLIENT } from '../../../infra/localstack/emulator.ts';
import type { Deployment } from '../../functions/support/deployment.ts';
import { reachApi } from './relay.ts';

/** The stack that `npm run test:localstack` has deployed. */
export async function emulatorDeployment(outputs: Record<string, string>): Promise<Deployment> {
  const api = await reachApi(outputs.Url);
  const lambda = new LambdaClient(EMULATOR_CLIENT);
  const tokens = { client: documentClient(EMULATOR_CLIENT), name: outputs.TokensTable };
  return {
    url: api.url,
    clientConfig: EMULATOR_CLIENT,
    output: (name) => outputs[name],
    issueToken: async (agency) => (await issueToken(tokens, agency)).token,
    async tick(time) {
      const { FunctionError, Payload } = await lambda.send(
        new InvokeCommand({ FunctionName: outputs.TickFunction, Payload: JSON.stringify({ ...tickEvent, time }) }),
      );
      if (FunctionError) throw new Error(`The tick failed: ${Payload?.transformToString()}`);
    },
    async stop() {
      await api.close?.();
      lambda.destroy();
      tokens.client.destroy();
    },
  };
}
