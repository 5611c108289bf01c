// What AWS would bill for, counted from the requests that pass to the emulators.
import type { AttributeValue } from '@aws-sdk/client-dynamodb';
import { sum } from '../../core/common/numbers.ts';
import type { Interceptor } from '../../infra/local/endpoint.ts';
import type { SdkCall } from '../../infra/local/sdk-calls.ts';

const WRITE_UNIT_BYTES = 1024;
const READ_UNIT_BYTES = 4096;
const ITEM_OVERHEAD_BYTES = 100;
/** A change to a job's due_at removes one entry from the index and adds another. */
const INDEX_WRITE_UNITS = 2;

type Item = Record<string, AttributeValue>;

export interface Traffic {
  calls: SdkCall[];
  writeUnits: number;
  readUnits: number;
  tableBytes: number;
  /** Sent to S3, scratch objects included. */
  objectBytes: number;
  /** Sent and received, by caller. */
  movedBytes: Map<string, number>;
  /** Fetched through the API's links, and so leaving AWS. */
  downloadedBytes: number;
  logBytes: number;
}

function numberBytes(text: string): number {
  const digits = text.replace(/e.*|\D/gi, '').replace(/^0+|0+$/g, '');
  return Math.ceil(digits.length / 2) + 1;
}

/** By the rules in "DynamoDB item sizes and formats", in the service's developer guide. */
function valueBytes({ S, N, NS, SS, L, M }: AttributeValue): number {
  if (S !== undefined) return Buffer.byteLength(S);
  if (N !== undefined) return numberBytes(N);
  if (NS) return sum(NS.map(numberBytes));
  if (SS) return sum(SS.map((text) => Buffer.byteLength(text)));
  if (L) return 3 + L.length + sum(L.map(valueBytes));
  return M ? 3 + Object.keys(M).length + itemBytes(M) : 1;
}

function itemBytes(item: Item = {}): number {
  return sum(Object.entries(item).map(([name, value]) => Buffer.byteLength(name) + valueBytes(value)));
}

function units(bytes: number, unitBytes: number): number {
  return Math.max(1, Math.ceil(bytes / unitBytes));
}

function countTableCall(traffic: Traffic, operation: string, request: Buffer, reply: Buffer): void {
  const { RequestItems, Item: sent } = JSON.parse(request.toString());
  const { Item: read, Items = [], Attributes: updated } = JSON.parse(reply.toString());
  if (operation === 'BatchWriteItem') {
    for (const { PutRequest } of Object.values<{ PutRequest: { Item: Item } }[]>(RequestItems).flat()) {
      const bytes = itemBytes(PutRequest.Item);
      traffic.writeUnits += units(bytes, WRITE_UNIT_BYTES);
      traffic.tableBytes += bytes + ITEM_OVERHEAD_BYTES;
    }
  } else if (operation === 'PutItem' || operation === 'UpdateItem') {
    traffic.writeUnits += units(itemBytes(sent ?? updated), WRITE_UNIT_BYTES) + INDEX_WRITE_UNITS;
  } else if (operation === 'GetItem' || operation === 'Query') {
    traffic.readUnits += units(sum([read, ...Items].map(itemBytes)), READ_UNIT_BYTES);
  } else throw new Error(`The benchmark cannot price DynamoDB's ${operation}`);
}

/** Counts what passes through `intercept`, leaving out the calls that set the stack up. */
export function trafficMeter(): { traffic: Traffic; intercept: Interceptor; onLog(line: string): void } {
  const traffic: Traffic = {
    calls: [],
    writeUnits: 0,
    readUnits: 0,
    tableBytes: 0,
    objectBytes: 0,
    movedBytes: new Map(),
    downloadedBytes: 0,
    logBytes: 0,
  };
  return {
    traffic,
    async intercept(call, body, forward) {
      const reply = await forward(body);
      if (call.caller === 'operator' && !call.operation.includes('Message')) return reply;
      traffic.calls.push(call);
      if (call.service === 'dynamodb') countTableCall(traffic, call.operation, body, reply.body);
      if (call.service === 's3') traffic.objectBytes += body.length;
      if (call.caller === 'api' && call.operation === 'GetObject') traffic.downloadedBytes += reply.body.length;
      traffic.movedBytes.set(call.caller, (traffic.movedBytes.get(call.caller) ?? 0) + body.length + reply.body.length);
      return reply;
    },
    onLog(line) {
      traffic.logBytes += Buffer.byteLength(line);
    },
  };
}
