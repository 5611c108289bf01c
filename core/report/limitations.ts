import { bullets } from './components.ts';
import { type Html, html } from './html.ts';

/** What every report of risk to life must own up to. */
export function whatIsLeftOut(): Html {
  return bullets([
    html`<strong>Any certainty about disasters.</strong> The stair’s toll is fitted to the share of fatal fires that kill five
      or more in England and the US, a few dozen fires. The wall’s rests on one, at Grenfell Tower. Most steps on both routes
      are assumed, and either could be several times too high or too low.`,
    html`<strong>What nobody recorded.</strong> An unknown wall, stair or system is given the chance that is usual for the
      building’s age and height. One that turns out bad can be far more dangerous than it looks here.`,
    html`<strong>Fire that spreads inside, through shafts, voids or broken compartments, and structural collapse.</strong>`,
    html`<strong>Much of who lives there.</strong> Age, mobility and deprivation count only where they are given. Smoking,
      drink, hoarding and arson are taken to be average.`,
    html`<strong>A check of the limits against the law.</strong> The built-in criteria are taken second-hand, from research
      that quotes the standards. Confirm those that bind you before acting on a verdict.`,
  ]);
}
