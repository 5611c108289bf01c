import { counted } from '../../common/wording.ts';
import type { Summary } from '../../portfolio/summary.ts';
import { html } from '../html.ts';
import { whatIsLeftOut } from '../limitations.ts';
import type { Section } from '../page.ts';

export function limitsSection({ design_verdicts }: Summary): Section {
  const body = html`<p>This is a screening estimate, for deciding where to look first. For each building, the model works out how
      often a fire starts, which defences fail, and who is caught: in the flat that burns, on its floor, by smoke in the stair,
      or by fire up the wall. It does not replace an inspection or a fire engineer’s assessment.</p>
    <p>By default, deaths in each fire, with and without a working alarm, are fitted to US figures (NFPA), and the share of
      fires that fill a room is Toronto’s. Your own place may differ. The limits between the actions are our assumptions.</p>
    <h3>What the model leaves out</h3>
    ${whatIsLeftOut()}
    <h3>Two bases, one forecast</h3>
    <p>The figures in this report are on the <strong>expected</strong> basis, which is fitted to observed death rates.
      <code>buildings.csv</code> also has a <strong>design</strong> basis: an engineer’s cautious rule, under which everyone
      whom smoke overtakes dies. By that rule ${counted(design_verdicts.intolerable, 'building')} would be intolerable.
      It serves only to compare designs, and is no forecast.</p>`;
  return { id: 'limits', title: 'What this report cannot tell you', label: 'Limits', body };
}
