import { randomUUID } from 'node:crypto';
import { InputError } from '../../core/common/errors.ts';
import { type Operation, problem, type ResponseOf, ROUTES, type Route, type SentOf } from '../../events/routes.ts';
import { fetchPatiently, isPassingFailure } from './network.ts';

interface Call<Name extends Operation> {
  path?: Record<string, string>;
  query?: Record<string, string>;
  body?: SentOf<Name>;
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function refusalOf(status: number, text: string): Error {
  const stranger = isPassingFailure(status)
    ? 'The service is busy or failing'
    : 'The answer did not come from firerisk: check the URL';
  const message = `${problem.safeParse(parsed(text)).data?.detail ?? stranger} (HTTP ${status})`;
  return isPassingFailure(status) ? new Error(message) : new InputError(message);
}

/** Calls the service's routes by their names in the OpenAPI file. */
export class ServiceClient {
  readonly #url: string;
  readonly #token: string;

  constructor(url: string, token: string) {
    this.#url = url.replace(/\/+(v1\/*)?$/, '');
    this.#token = token;
  }

  async call<Name extends Operation>(
    name: Name,
    { path = {}, query, body }: Call<Name> = {},
  ): Promise<ResponseOf<Name>> {
    const route: Route = ROUTES[name];
    // As part of a path, these would lead to another route.
    if (Object.values(path).some((id) => /^\.{0,2}$/.test(id))) throw new InputError('Give an id');
    const filled = route.path.replace(/\{(\w+)\}/g, (_, parameter) => encodeURIComponent(path[parameter]));
    const url = `${this.#url}${filled}${query ? `?${new URLSearchParams(query)}` : ''}`;
    const request = {
      method: route.method,
      headers: {
        authorization: `Bearer ${this.#token}`,
        ...(body && { 'content-type': 'application/json' }),
        // One key for all the tries, so that an answer lost on the way starts no second job.
        ...(route.idempotent && { 'idempotency-key': randomUUID() }),
      },
      body: JSON.stringify(body),
    };
    const { status, text } = await fetchPatiently(url, request, async (response) => ({
      status: response.status,
      text: await response.text(),
    }));
    const answer = route.mediaType ? text : parsed(text);
    if (status !== route.status || (answer === undefined && status !== 204)) throw refusalOf(status, text);
    return answer as ResponseOf<Name>;
  }
}

/** The client that a command's `--url` and the environment describe. */
export function connect(url: string | undefined): ServiceClient {
  if (!url) throw new InputError("Give the service's address with --url or FIRERISK_URL");
  if (!/^https?:\/\//i.test(url) || !URL.canParse(url))
    throw new InputError(`--url: ${url} is not an http or https URL`);
  const token = process.env.FIRERISK_TOKEN?.trim();
  if (!token) throw new InputError("Set FIRERISK_TOKEN to your agency's token");
  if (!/^[\w-]+$/.test(token)) throw new InputError('FIRERISK_TOKEN holds something other than a token');
  return new ServiceClient(url, token);
}
