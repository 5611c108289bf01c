import type { Action, Verdict } from '../parameters/vocabulary.ts';

/** Dark, light and blue: they differ in lightness, so they also survive colour blindness and a grey printer. */
export const VERDICT_COLOURS: Record<Verdict, string> = {
  intolerable: '#a63603',
  alarp: '#e69f00',
  broadly_acceptable: '#0072b2',
};

export const ACTION_COLOURS: Record<Action, string> = {
  act_now: VERDICT_COLOURS.intolerable,
  survey: '#7b3fa0',
  improve: VERDICT_COLOURS.alarp,
  routine: '#8fa3b5',
};
