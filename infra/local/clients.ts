import { devNull } from 'node:os';
import { REGION } from './template.ts';

const DUMMY_SECRET = 'local';

/** Each setting that an SDK would otherwise take from the user's environment or files, and that picks an address. */
export interface LocalClientConfig {
  endpoint: string;
  region: string;
  credentials: { accessKeyId: string; secretAccessKey: string };
  defaultsMode: 'standard';
  useFipsEndpoint: false;
  useDualstackEndpoint: false;
  useQueueUrlAsEndpoint: false;
  forcePathStyle: true;
}

/** For any SDK client in this process. */
export function localClientConfig(endpoint: string): LocalClientConfig {
  return {
    endpoint,
    region: REGION,
    credentials: { accessKeyId: 'operator', secretAccessKey: DUMMY_SECRET },
    defaultsMode: 'standard',
    useFipsEndpoint: false,
    useDualstackEndpoint: false,
    useQueueUrlAsEndpoint: false,
    forcePathStyle: true,
  };
}

/** The whole AWS environment of another process. `caller` is the access key, by which its calls are told apart. */
export function localEnvironment(endpoint: string, caller: string): Record<string, string> {
  return {
    AWS_ENDPOINT_URL: endpoint,
    AWS_REGION: REGION,
    AWS_ACCESS_KEY_ID: caller,
    AWS_SECRET_ACCESS_KEY: DUMMY_SECRET,
    AWS_EC2_METADATA_DISABLED: 'true',
    AWS_CONFIG_FILE: devNull,
    AWS_SHARED_CREDENTIALS_FILE: devNull,
  };
}
