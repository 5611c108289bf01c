import { InputError } from '../../core/common/errors.ts';
import { checkInputs, type InputsCheck } from '../../core/pipeline/learn.ts';
import type { RunOptions } from '../../core/portfolio/options.ts';
import type { RegisterCheck } from '../../core/register/check.ts';
import type { Sources } from './inputs.ts';

/** What `firerisk check --json` prints. */
export function checkSources({ register, ...others }: Sources, options: RunOptions): Promise<InputsCheck> {
  return checkInputs(register, options, others);
}

/** Throws where every run of the register would fail. */
export function requireUsableRow({ accepted, rejects, filter_causes }: RegisterCheck): void {
  if (accepted > 0) return;
  const causes = [rejects[0]?.cause, filter_causes[0]?.name].filter(Boolean);
  throw new InputError(`No row of the register can be assessed: ${causes.join('; ')}`);
}
