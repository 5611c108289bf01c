import type { Verdict } from '../parameters/vocabulary.ts';

/** Dark, light and blue: they differ in lightness, so they also survive colour blindness and a grey printer. */
export const VERDICT_COLOURS: Record<Verdict, string> = {
  intolerable: '#a63603',
  alarp: '#e69f00',
  broadly_acceptable: '#0072b2',
};
