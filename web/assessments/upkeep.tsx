import type { JSX } from 'preact';
import type { Assessment } from '../../events/assessments.ts';
import { ActingButton, AskingButton } from '../common/buttons.tsx';
import { useCanWrite } from '../common/page.tsx';
import { call } from '../service/client.ts';
import { isActive } from './status.tsx';

interface UpkeepProps {
  assessment: Assessment;
  look?: string;
  onChange(): void;
  onDelete(): void;
}

/** The buttons that apply to an assessment as it stands. */
export function Upkeep({ assessment, look, onChange, onDelete }: UpkeepProps): JSX.Element | null {
  const { id, name, what_if, failure } = assessment;
  const path = { assessment_id: id };
  const button = { subject: name, look };
  if (!useCanWrite()) return null;
  const rename = (form: FormData): Promise<void> =>
    call('changeAssessment', { path, body: { name: String(form.get('name')), what_if: form.has('trial') } }).then(
      onChange,
    );
  return (
    <>
      {failure?.fault === 'service' && (
        <ActingButton {...button} label="Retry" act={() => call('retryAssessment', { path }).then(onChange)} />
      )}
      <AskingButton {...button} label="Rename" title="Rename this assessment" confirm="Save" act={rename}>
        <label class="control">
          Name
          <input name="name" required maxLength={255} defaultValue={name} />
        </label>
        <label class="tick">
          <input name="trial" type="checkbox" defaultChecked={what_if} /> It is a trial: keep it out of the buildings’
          histories
        </label>
      </AskingButton>
      {isActive(assessment) ? (
        <AskingButton
          {...button}
          key="cancel"
          label="Cancel"
          title="Cancel this assessment?"
          confirm="Cancel it"
          act={() => call('cancelAssessment', { path }).finally(onChange)}
        >
          <p>It will stop, and give no results.</p>
        </AskingButton>
      ) : (
        <AskingButton
          {...button}
          key="delete"
          label="Delete"
          title="Delete this assessment?"
          confirm="Delete it"
          act={() => call('deleteAssessment', { path }).then(onDelete)}
        >
          <p>
            The results of <bdi>{name}</bdi> will be gone for good, and from each building’s history too.
          </p>
        </AskingButton>
      )}
    </>
  );
}
