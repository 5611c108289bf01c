import type { JSX } from 'preact';
import { useContext, useEffect, useRef, useState } from 'preact/hooks';
import { percent } from '../../core/common/wording.ts';
import { amend } from '../common/address.ts';
import { useLoad, useTask } from '../common/loading.ts';
import { Loaded, Problem } from '../common/messages.tsx';
import { TokenContext } from '../common/page.tsx';
import { fileSize, OPTION_LABELS } from '../common/words.ts';
import { call } from '../service/client.ts';
import { type Progress, uploadFile } from '../service/upload.ts';
import { currentDraft, type Draft } from './draft.ts';

interface SlotProps {
  title: string;
  hint: string;
  ids: string[];
  most?: number;
  onAdd(id: string): void;
  onRemove(id: string): void;
  onBusy(change: 1 | -1): void;
}

function Uploaded({ id, onRemove }: { id: string; onRemove(): void }): JSX.Element {
  const found = useLoad((signal) => call('getUpload', { path: { upload_id: id }, signal }), id);
  return (
    <div class="file">
      <Loaded from={found} wait="Finding the file">
        {({ name, size_bytes }) => (
          <span>
            <bdi>{name}</bdi> <small>{fileSize(size_bytes)}</small>
          </span>
        )}
      </Loaded>
      <button
        type="button"
        class="button small"
        aria-label={`Remove ${found.data?.name ?? 'the file'}`}
        onClick={onRemove}
      >
        Remove
      </button>
    </div>
  );
}

function refuseUnfit(files: File[], room: number): void {
  const { upload_bytes } = BUILT_IN.limits;
  if (files.length > room)
    throw new Error(
      `There is room here for ${room === 1 ? 'one file' : `${room} files`}. Put a shapefile’s parts in a zip`,
    );
  for (const { name, size } of files) {
    if (size === 0) throw new Error(`${name} is empty`);
    if (size > upload_bytes)
      throw new Error(`${name} is larger than the limit of ${upload_bytes / 2 ** 30} GiB. Zip it, or divide it`);
  }
}

function Slot({ title, hint, ids, most = 1, onAdd, onRemove, onBusy }: SlotProps): JSX.Element {
  const [agency, task] = [useContext(TokenContext)?.agency ?? '', useTask()];
  const [sending, setSending] = useState<Progress & { file: File }>();
  const [isOver, setOver] = useState(false);
  const stop = useRef<AbortController>();
  useEffect(() => () => stop.current?.abort(), []);

  async function send(files: File[]): Promise<void> {
    refuseUnfit(files, most - ids.length);
    stop.current = new AbortController();
    const { signal } = stop.current;
    onBusy(1);
    try {
      for (const file of files) {
        setSending({ file, sentBytes: 0 });
        onAdd(await uploadFile(file, agency, (progress) => setSending({ file, ...progress }), signal));
      }
    } catch (error) {
      if (!signal.aborted) throw error;
    } finally {
      setSending(undefined);
      onBusy(-1);
    }
  }
  const take = (files?: FileList | null): unknown => task.run(() => send([...(files ?? [])]));
  const drag = (over: boolean) => (event: DragEvent) => {
    event.preventDefault();
    setOver(over);
    if (event.type === 'drop') take(event.dataTransfer?.files);
  };
  return (
    <div class="slot">
      <h3>{title}</h3>
      <p class="aside">{hint}</p>
      {ids.map((id) => (
        <Uploaded key={id} id={id} onRemove={() => onRemove(id)} />
      ))}
      {sending && (
        <div class="file">
          <span>
            <bdi>{sending.file.name}</bdi> <small>{percent(sending.sentBytes, sending.file.size)}</small>
            <progress aria-label="Sent so far" value={sending.sentBytes} max={sending.file.size} />
            <small role="status">
              {sending.waiting && 'The connection dropped. It will carry on from here when it is back.'}
            </small>
          </span>
          <button type="button" class="button small" onClick={() => stop.current?.abort()}>
            Stop
          </button>
        </div>
      )}
      {!sending && ids.length < most && (
        <label
          class={`drop${isOver ? ' over' : ''}`}
          onDragOver={drag(true)}
          onDragLeave={drag(false)}
          onDrop={drag(false)}
        >
          <input
            type="file"
            multiple={most > 1}
            aria-label={`${title}: drop a file here, or choose one`}
            onChange={({ currentTarget }) => {
              take(currentTarget.files);
              currentTarget.value = '';
            }}
          />
          Drop a file here, or <u>choose one</u>
        </label>
      )}
      <Problem error={task.error} />
    </div>
  );
}

export function Files({ draft, onBusy }: { draft: Draft; onBusy: SlotProps['onBusy'] }): JSX.Element {
  // A file that misses its mark would otherwise be opened in place of the console.
  useEffect(() => {
    const leaving = new AbortController();
    for (const name of ['dragover', 'drop']) addEventListener(name, (event) => event.preventDefault(), leaving);
    return () => leaving.abort();
  }, []);
  const single = (role: 'register' | 'log'): Omit<SlotProps, 'title' | 'hint'> => ({
    ids: draft[role] ? [draft[role]] : [],
    onAdd: (id) => amend({ [role]: id }, 'replace'),
    onRemove: () => amend({ [role]: undefined }, 'replace'),
    onBusy,
  });
  const setJoins = (joins: string[]): void => amend({ joins: joins.join() }, 'replace');
  return (
    <div class="thirds">
      <Slot
        title="The register"
        hint="A row for each building: Excel, CSV, JSON or GIS, zipped or not."
        {...single('register')}
      />
      <Slot
        title={OPTION_LABELS.join}
        hint="Optional. A cladding survey or inspectors’ answers, with the same identifiers."
        ids={draft.joins}
        most={BUILT_IN.limits.joins}
        onAdd={(id) => setJoins([...currentDraft().joins, id])}
        onRemove={(id) => setJoins(draft.joins.filter((each) => each !== id))}
        onBusy={onBusy}
      />
      <Slot
        title={OPTION_LABELS.incidents}
        hint="Optional. A row for each fire, with its date and its building or address."
        {...single('log')}
      />
    </div>
  );
}
