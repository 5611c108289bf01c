// How a building is shown wherever it is listed.
import type { JSX } from 'preact';
import { oneIn } from '../../core/common/wording.ts';
import { VERDICT_LABELS } from '../../core/parameters/vocabulary.ts';
import { actionBadge, verdictBadge } from '../../core/report/components.ts';
import { html } from '../../core/report/html.ts';
import { firstStepOf } from '../../core/report/portfolio/building-words.ts';
import { stepLabel } from '../../core/report/portfolio/names.ts';
import { shorten } from '../../core/report/text.ts';
import type { ResponseOf } from '../../events/routes.ts';
import { buildingLink } from '../common/address.ts';
import { Markup } from '../common/messages.tsx';

export type Building = ResponseOf<'getBuilding'>;

export function titleOf({ id, name }: Building): string {
  return shorten(name?.trim() || `Building ${id}`, 120);
}

export function detailOf({ id, name, groups }: Building): string {
  const details = [name?.trim() ? id : '', ...Object.values(groups)].map((text) => shorten(text, 40));
  return details.filter(Boolean).join(' · ');
}

export function Name({ building, assessmentId }: { building: Building; assessmentId: string }): JSX.Element {
  return (
    <>
      <a href={buildingLink(assessmentId, building.id)}>
        <bdi>{titleOf(building)}</bdi>
      </a>
      <small>
        <bdi>{detailOf(building)}</bdi>
      </small>
    </>
  );
}

/** Results of release 0.1.0 have a verdict and a best measure, and no action. */
export function Advice({
  of,
}: {
  of: Pick<Building, 'action' | 'first_step' | 'verdict' | 'best_measure'>;
}): JSX.Element {
  const step = of.action ? firstStepOf(of) : of.best_measure && stepLabel(of.best_measure);
  const badge = of.action ? actionBadge(of.action) : verdictBadge(of.verdict);
  return <Markup of={[badge, step && html`<small>${step}</small>`]} />;
}

export function Risk({ of }: { of: Pick<Building, 'erl' | 'verdict'> }): JSX.Element {
  return (
    <>
      {oneIn(of.erl)}
      <small>{VERDICT_LABELS[of.verdict]}</small>
    </>
  );
}
