// A visit's answers gather on the device, building by building, and leave it as one file.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { BuildingInput } from '../../core/building/fields.ts';
import { counted } from '../../core/common/wording.ts';
import { amend, asParameter } from '../common/address.ts';
import { AskingButton, download } from '../common/buttons.tsx';
import { readKept, writeKept } from '../common/kept.ts';
import { answersCsv, type KeptAnswers } from './answers-file.ts';

interface AnswersProps {
  path: { assessment_id: string; building_id: string };
  changes: BuildingInput;
  /** The engine has not refused them. */
  isSound: boolean;
  onReset(): void;
}

export function Answers({
  path: { assessment_id, building_id },
  changes,
  isSound,
  onReset,
}: AnswersProps): JSX.Element {
  const name = `answers ${assessment_id}`;
  const [kept, setKept] = useState(readKept<KeptAnswers>(name, 'device') ?? []);
  const [isStored, setStored] = useState(true);
  const store = (next: KeptAnswers): void => {
    setKept(next);
    setStored(writeKept(name, 'device', next.length > 0 ? next : undefined));
  };
  // Read afresh, as another tab may have added a building.
  const latest = (): KeptAnswers => (isStored ? (readKept(name, 'device') ?? []) : kept);
  const keep = (): void => store([...new Map(latest()).set(building_id, changes)]);
  const save = (): void =>
    download(URL.createObjectURL(new Blob([answersCsv(latest())], { type: 'text/csv' })), 'answers.csv');

  const [now, before] = [asParameter(changes), asParameter(new Map(kept).get(building_id) ?? {})];
  return (
    <div class="answers">
      <div class="buttons">
        <button type="button" class="button" disabled={!now || !isSound || now === before} onClick={keep}>
          {now && now === before ? 'Kept as answers' : 'Keep as answers'}
        </button>
        {now && (
          <button type="button" class="button" onClick={onReset}>
            Reset
          </button>
        )}
        {!now && before && (
          <button type="button" class="button" onClick={() => amend({ changes: before }, 'replace')}>
            Show its kept answers
          </button>
        )}
      </div>
      <p class="aside" role="status">
        {kept.length === 0
          ? 'Keep only what is true of the building today. Answers gather in one file, to join to the next assessment.'
          : `Answers for ${counted(kept.length, 'building')} are kept ${isStored ? 'on this device' : 'only until you leave this page'}. Save the file, choose “Assess again”, and add it under “Files to join”.`}
      </p>
      {kept.length > 0 && (
        <div class="buttons">
          <button type="button" class="button primary" onClick={save}>
            Save answers.csv
          </button>
          <AskingButton
            label="Forget them"
            title="Forget these answers?"
            confirm="Forget them"
            act={async () => store([])}
          >
            <p>Answers for {counted(kept.length, 'building')} will be removed from this device. A saved file stays.</p>
          </AskingButton>
        </div>
      )}
    </div>
  );
}
