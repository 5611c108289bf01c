import { bullets } from './components.ts';
import { type Html, html } from './html.ts';

/** What every report of risk to life must own up to. */
export function whatIsLeftOut(): Html {
  return bullets([
    html`<strong>Fire that spreads over a facade or from floor to floor.</strong> A building with combustible cladding or
      broken compartments can be far more dangerous than it looks here.`,
    html`<strong>People on other floors.</strong> Only deaths in the flat where the fire starts and on its floor are counted.`,
    html`<strong>Structural collapse.</strong> The building is taken to stand.`,
    html`<strong>Who lives there.</strong> Age, disability, poverty and smoking change the risk greatly, and every building is
      given the same mix of people.`,
    html`<strong>A check of the limits against the law.</strong> The built-in criteria are taken second-hand, from research
      that quotes the standards. Confirm those that bind you before acting on a verdict.`,
  ]);
}
