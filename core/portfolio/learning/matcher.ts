import { InputError } from '../../common/errors.ts';
import type { RegisterLayout, RegisterRow } from '../../register/register.ts';
import { naming } from '../../tables/open-table.ts';
import type { ByteSource } from '../../tables/source.ts';
import type { RunOptions } from '../options.ts';
import { engineFor } from '../run-engine.ts';
import { openLog, withLogOptions } from './log/open.ts';
import type { MatchedLog } from './matching/fates.ts';
import { matchIncidents } from './matching/match.ts';
import { type Stock, StockGatherer } from './stock.ts';

/** Is shown every row of a register, and then matches a log to them. */
export interface Matcher {
  add(row: RegisterRow): void;
  match(layout: RegisterLayout): Promise<{ stock: Stock; log: MatchedLog }>;
}

/** Opens the log first, so that a file which cannot be used is refused before the register is read. */
export async function openMatcher(source: ByteSource, options: RunOptions): Promise<Matcher> {
  const refuse = (error: unknown): never => {
    throw naming(source.name, error instanceof InputError ? new InputError(withLogOptions(error.message)) : error);
  };
  const opened = await openLog(source, options).catch(refuse);
  const gatherer = new StockGatherer(engineFor(options), opened.hasAddresses);
  const match: Matcher['match'] = async ({ mapping }) => {
    const stock = gatherer.stock();
    return { stock, log: await matchIncidents(opened.read(mapping.id), stock, options.settings.parameters) };
  };
  return {
    add(row) {
      if (row.status === 'accepted') gatherer.add(row);
    },
    match: (layout) => match(layout).catch(refuse),
  };
}
