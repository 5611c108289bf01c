import { canonical } from '../../core/common/canonical.ts';
import { SERVICE_LIMITS } from '../../events/limits.ts';
import { newId, sha256 } from '../store/ids.ts';
import { claims } from '../store/records.ts';
import { Refusal } from './problems.ts';
import type { ApiRequest } from './request.ts';

const DAY_S = 86_400;

/** The id for what a request creates: a new one, or the one that its idempotency key was first given. */
export async function idFor({ agency, resource, path, sent, idempotencyKey }: ApiRequest<unknown>): Promise<string> {
  if (idempotencyKey === undefined) return newId();
  const request_sha256 = sha256(resource + Object.values(path).join() + canonical(sent));
  const claim = await claims.create({
    format_version: 1,
    agency,
    id: sha256(idempotencyKey),
    request_sha256,
    claimed_id: newId(),
    expires_at_s: Math.ceil(Date.now() / 1000) + SERVICE_LIMITS.idempotency_key_days * DAY_S,
  });
  if (claim.request_sha256 !== request_sha256) {
    throw new Refusal(409, 'This Idempotency-Key was already used with another request');
  }
  return claim.claimed_id;
}
