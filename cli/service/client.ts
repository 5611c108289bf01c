import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { InputError, messageOf } from '../../core/common/errors.ts';
import { type Operation, problem, type ResponseOf, ROUTES, type Route, type SentOf } from '../../events/routes.ts';

const MAX_TRIES = 6;
const FIRST_PAUSE_MS = 100;

interface Call<Name extends Operation> {
  path?: Record<string, string>;
  query?: Record<string, string>;
  body?: SentOf<Name>;
}

/** Tries again after a failure of the network or the server. Messages name the host alone: a link is a credential. */
export async function fetchPatiently(url: string, init: RequestInit = {}): Promise<Response> {
  for (let tries = 1; ; tries++) {
    try {
      const response = await fetch(url, init);
      const throttled = response.status === 429 && init.method === 'GET';
      if ((response.status < 500 && !throttled) || tries === MAX_TRIES) return response;
      await response.body?.cancel();
    } catch (error) {
      const cause = error instanceof Error && error.cause ? error.cause : error;
      if (tries === MAX_TRIES) throw new Error(`Cannot reach ${new URL(url).host}: ${messageOf(cause)}`);
    }
    await sleep(FIRST_PAUSE_MS * 2 ** (tries - 1));
  }
}

async function refusalOf(response: Response): Promise<Error> {
  const detail = problem.safeParse(await response.json().catch(() => undefined)).data?.detail;
  const message = `${detail ?? 'The answer did not come from firerisk: check the URL'} (HTTP ${response.status})`;
  return response.status < 500 ? new InputError(message) : new Error(message);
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
    const response = await fetchPatiently(`${this.#url}${filled}${query ? `?${new URLSearchParams(query)}` : ''}`, {
      method: route.method,
      headers: {
        authorization: `Bearer ${this.#token}`,
        ...(body && { 'content-type': 'application/json' }),
        // One key for all the tries, so that an answer lost on the way starts no second job.
        ...(route.idempotent && { 'idempotency-key': randomUUID() }),
      },
      body: JSON.stringify(body),
    });
    if (!response.ok) throw await refusalOf(response);
    if (route.status === 204) return undefined as ResponseOf<Name>;
    return route.mediaType ? (response.text() as Promise<ResponseOf<Name>>) : response.json();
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
