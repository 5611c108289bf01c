import { randomBytes, timingSafeEqual } from 'node:crypto';
import {
  type DynamoDBDocumentClient,
  GetCommand,
  PutCommand,
  paginateScan,
  UpdateCommand,
} from '@aws-sdk/lib-dynamodb';
import { validate } from '../../core/common/validate.ts';
import { agencyName } from '../../events/names.ts';
import { type TokenRecord, tokenRecord } from '../../events/tokens.ts';
import { ifConditionHolds } from '../aws/dynamo.ts';
import { sha256 } from './ids.ts';

const ID_DIGITS = 16;

/** The API reads this table, and only the operator's credentials can write it. */
export interface TokenTable {
  client: DynamoDBDocumentClient;
  name: string;
}

/** The token is returned once and never stored. Its 256 random bits need no salt or slow hash. */
export async function issueToken(
  table: TokenTable,
  agency: string,
  rights: Partial<Pick<TokenRecord, 'read_only' | 'expires_at'>> = {},
): Promise<{ token: string; id: string }> {
  const token = `frk_${randomBytes(32).toString('base64url')}`;
  const hash = sha256(token);
  const record: TokenRecord = {
    format_version: 1,
    id: hash.slice(0, ID_DIGITS),
    sha256: hash,
    agency: validate(agencyName, agency, 'agency'),
    read_only: rights.read_only ?? false,
    expires_at: rights.expires_at,
    created_at: new Date().toISOString(),
  };
  await table.client.send(new PutCommand({ TableName: table.name, Item: record }));
  return { token, id: record.id };
}

/** Its record, which may say that it is revoked or has expired. */
export async function findToken(table: TokenTable, token: string): Promise<TokenRecord | undefined> {
  const hash = sha256(token);
  const { Item } = await table.client.send(
    new GetCommand({ TableName: table.name, Key: { id: hash.slice(0, ID_DIGITS) }, ConsistentRead: true }),
  );
  if (!Item) return undefined;
  const record = tokenRecord.parse(Item);
  return timingSafeEqual(Buffer.from(record.sha256), Buffer.from(hash)) ? record : undefined;
}

/** False where no token has that id. */
export async function revokeToken(table: TokenTable, id: string): Promise<boolean> {
  const update = new UpdateCommand({
    TableName: table.name,
    Key: { id },
    UpdateExpression: 'SET revoked_at = if_not_exists(revoked_at, :now)',
    ConditionExpression: 'attribute_exists(id)',
    ExpressionAttributeValues: { ':now': new Date().toISOString() },
  });
  return (await ifConditionHolds(table.client.send(update))) !== undefined;
}

export async function listTokens(table: TokenTable): Promise<TokenRecord[]> {
  const records: TokenRecord[] = [];
  for await (const { Items = [] } of paginateScan({ client: table.client }, { TableName: table.name })) {
    records.push(...Items.map((item) => tokenRecord.parse(item)));
  }
  return records.sort((first, second) => first.created_at.localeCompare(second.created_at));
}
