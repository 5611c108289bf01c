import type { Operation, Problem, ResponseOf, SentOf } from '../../events/routes.ts';
import { currentToken, signOut } from './session.ts';

export interface Call<Name extends Operation> {
  path?: Record<string, string>;
  query?: Record<string, string | undefined>;
  body?: SentOf<Name>;
  signal?: AbortSignal;
}

const TRIES = 3;
const RETRY_MS = 700;

/** `status` is 0 where no answer came. */
export class ServiceError extends Error {
  readonly status: number;

  constructor(status: number, message: string) {
    super(message);
    this.status = status;
  }

  get mayPass(): boolean {
    return this.status === 0 || this.status === 429 || this.status >= 500;
  }
}

export function pause(ms: number, signal?: AbortSignal): Promise<void> {
  return new Promise<void>((resolve) => setTimeout(resolve, ms)).then(() => signal?.throwIfAborted());
}

export function queryText(query: Record<string, string | undefined> = {}): string {
  const pairs = Object.entries(query).flatMap(([name, value]) => (value ? `${name}=${encodeURIComponent(value)}` : []));
  return pairs.length > 0 ? `?${pairs.join('&')}` : '';
}

async function answerTo(url: string, request: RequestInit): Promise<unknown> {
  let response: Response;
  let body: unknown;
  try {
    response = await fetch(url, request);
    body = await (response.headers.get('content-type')?.includes('json') && response.status !== 204
      ? response.json()
      : response.text());
  } catch {
    request.signal?.throwIfAborted();
    throw new ServiceError(0, 'The service cannot be reached. Check your connection');
  }
  if (response.ok) return body;
  const message = (body as Partial<Problem>).detail ?? `The service gave an unexpected answer (${response.status})`;
  if (response.status === 401) signOut(message);
  throw new ServiceError(response.status, message);
}

/** Calls a route by its name in the OpenAPI file. The API lies beside the console, under whatever prefix that has. */
export async function call<Name extends Operation>(
  name: Name,
  { path = {}, query, body, signal }: Call<Name> = {},
): Promise<ResponseOf<Name>> {
  const route = BUILT_IN.routes[name];
  const filled = route.path.replace(/\{(\w+)\}/g, (_, parameter) => encodeURIComponent(path[parameter]));
  const url = location.origin + location.pathname.replace(/\/console\/?$/, '') + filled + queryText(query);
  const headers = {
    authorization: `Bearer ${currentToken()}`,
    ...(body && { 'content-type': 'application/json' }),
    // One key for all the tries, so that an answer lost on the way starts no second job.
    ...(route.idempotent && { 'idempotency-key': crypto.getRandomValues(new Uint32Array(4)).join('-') }),
  };
  for (let tries = 1; ; tries++) {
    try {
      return (await answerTo(url, { method: route.method, headers, body: JSON.stringify(body), signal })) as never;
    } catch (error) {
      if (!(error instanceof ServiceError && error.mayPass) || tries === TRIES) throw error;
      await pause(RETRY_MS * tries, signal);
    }
  }
}

/** Follows a list until `least` of its items are wanted, or it ends. A page can be short, or empty, before the last. */
export async function listAtLeast<Item>(
  least: number,
  page: (cursor?: string) => Promise<{ items: Item[]; next_cursor?: string }>,
  isWanted: (item: Item) => boolean = () => true,
): Promise<{ items: Item[]; more: boolean }> {
  const items: Item[] = [];
  let cursor: string | undefined;
  do {
    const found = await page(cursor);
    items.push(...found.items.filter(isWanted));
    cursor = found.next_cursor;
  } while (cursor && items.length < least);
  return { items, more: cursor !== undefined };
}
