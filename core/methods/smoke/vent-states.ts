// A vent's `state` is free text, and the model knows only sizes. So a state may say no more than the size does.

const OPEN = /\b(open|opened|ajar|broken|missing|removed|propped|wedged)\b/i;
const SHUT = /\b(closed?|shut|sealed|locked|blocked|intact)\b/i;
const CHANGING =
  /\b(opens|closes|shuts|breaks|fails|until|after|before|when|then|\d+ ?(s|secs?|seconds|mins?|minutes))\b/i;
const NEGATED = /\b(not|never|no)\b/i;

/** Why the model cannot honour this state, if it cannot. `leak` is how a shut vent of this kind should be given. */
export function stateFault(state: string | undefined, isLeak: boolean, leak: string): string | undefined {
  if (state === undefined || state.trim() === '') return undefined;
  const words = state.replaceAll('_', ' ');
  if (CHANGING.test(words)) return `"${state}" is a change, and vents stay as they are throughout a run`;
  if (isLeak || (OPEN.test(words) && !SHUT.test(words) && !NEGATED.test(words))) return undefined;
  return SHUT.test(words)
    ? `it is "${state}", but has the size of an open vent. Give a shut one as its leak, such as ${leak}`
    : `cannot tell whether "${state}" is open. Write "open", or give a shut vent as its leak, such as ${leak}`;
}
