import type { JSX } from 'preact';
import { whole } from '../../core/common/wording.ts';
import { ACTIONS, type Action } from '../../core/parameters/vocabulary.ts';
import { actionBadge } from '../../core/report/components.ts';
import { ACTION_MEANINGS } from '../../core/report/portfolio/actions.ts';
import type { Assessment } from '../../events/assessments.ts';
import { link, type Query } from '../common/address.ts';
import { Markup } from '../common/messages.tsx';

/** Each leads to its buildings, and the chosen one back to them all. Results of release 0.1.0 have no actions. */
export function ActionTiles({ assessment, query }: { assessment: Assessment; query?: Query }): JSX.Element | null {
  const counts = assessment.totals?.actions;
  if (!counts) return null;
  const target = (action: Action): string =>
    link(['assessments', assessment.id, 'buildings'], {
      ...query,
      action: query?.action === action ? undefined : action,
      pages: undefined,
    });
  return (
    <ul class="tiles" aria-label="Buildings by action">
      {ACTIONS.map((action) => (
        <li key={action}>
          <a href={target(action)} aria-current={query?.action === action}>
            <strong>{whole(counts[action])}</strong>
            <Markup of={actionBadge(action)} />
            <small>{query ? ACTION_MEANINGS[action] : 'List these buildings ›'}</small>
          </a>
        </li>
      ))}
    </ul>
  );
}
