// Every request of the command line: through any proxy, within a time limit, and again after a passing failure.
import { setTimeout as sleep } from 'node:timers/promises';
import { EnvHttpProxyAgent, fetch, type RequestInit, type Response, request } from 'undici';
import { messageOf } from '../../core/common/errors.ts';
import { printNotice } from '../terminal/print.ts';

const SILENCE_MS = 45_000;
const PAUSE_MS = { first: 100, longest: 10_000 };
/** The pauses add up to this before a failure is final. */
const PATIENCE_MS = 90_000;
/** An address that has never taken a connection is more likely mistyped than busy. */
const WRONG_ADDRESS = { codes: ['ECONNREFUSED', 'ENOTFOUND'], patienceMs: 3000 };

const answered = new Set<string>();
let agent: EnvHttpProxyAgent | undefined;

/** It reads https_proxy, http_proxy and no_proxy, in either case. */
function dispatcher(): EnvHttpProxyAgent {
  agent ??= new EnvHttpProxyAgent({ headersTimeout: SILENCE_MS, bodyTimeout: SILENCE_MS });
  return agent;
}

export function isPassingFailure(status: number): boolean {
  return status === 429 || status >= 500;
}

/**
 * Gives what `read` makes of the answer. A failure of `read`, such as a body that is cut off, is tried again too.
 * Messages name the host alone: a link is a credential.
 */
export async function fetchPatiently<Result>(
  url: string,
  init: RequestInit,
  read: (response: Response) => Promise<Result>,
): Promise<Result> {
  const { host } = new URL(url);
  for (let waitedMs = 0, tries = 0; ; tries++) {
    let pauseMs = Math.min(PAUSE_MS.longest, PAUSE_MS.first * 2 ** tries);
    try {
      const response = await fetch(url, { ...init, dispatcher: dispatcher() });
      answered.add(host);
      if (!isPassingFailure(response.status) || waitedMs >= PATIENCE_MS) return await read(response);
      await response.body?.cancel();
      pauseMs = Math.max(pauseMs, Math.min(PATIENCE_MS, 1000 * Number(response.headers.get('retry-after'))) || 0);
    } catch (error) {
      const cause = (error instanceof Error && error.cause ? error.cause : error) as NodeJS.ErrnoException;
      const wrongAddress = !answered.has(host) && WRONG_ADDRESS.codes.includes(cause.code ?? '');
      if (waitedMs >= (wrongAddress ? WRONG_ADDRESS.patienceMs : PATIENCE_MS)) {
        throw new Error(`Cannot reach ${host}: ${messageOf(cause) || cause.code}`);
      }
    }
    if (waitedMs < PAUSE_MS.longest && waitedMs + pauseMs >= PAUSE_MS.longest) {
      printNotice(`${host} is busy or failing. Trying again for up to ${PATIENCE_MS / 1000} s.`);
    }
    await sleep(pauseMs);
    waitedMs += pauseMs;
  }
}

interface SdkRequest {
  protocol: string;
  hostname: string;
  port?: number;
  path: string;
  query?: Record<string, string>;
  method: string;
  headers: Record<string, string>;
  body?: string | Uint8Array;
}

/** For the operator's SDK clients, which know nothing of proxies. */
export const SDK_TRANSPORT = {
  requestHandler: {
    async handle({ protocol, hostname, port, path, query = {}, method, headers, body }: SdkRequest): Promise<object> {
      const pairs = Object.entries(query).map((pair) => pair.map(encodeURIComponent).join('='));
      const url = `${protocol}//${hostname}${port ? `:${port}` : ''}${path}?${pairs.join('&')}`;
      const { statusCode, ...answer } = await request(url, { method, headers, body, dispatcher: dispatcher() });
      return { response: { statusCode, headers: answer.headers, body: answer.body } };
    },
  },
};
