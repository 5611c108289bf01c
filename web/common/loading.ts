import { useEffect, useState } from 'preact/hooks';
import { pause, ServiceError } from '../service/client.ts';

export interface Loading<Data> {
  /** The last that came. It stays while the next is on its way, so that the page does not jump. */
  data?: Data;
  error?: unknown;
  busy: boolean;
  reload(): void;
}

const POLL_MS = { first: 500, longest: 4000, growth: 1.2 };

/** Loads again whenever `key` changes, and from time to time while `isUnfinished`. A late answer is dropped. */
export function useLoad<Data>(
  load: (signal: AbortSignal) => Promise<Data>,
  key: unknown,
  isUnfinished?: (data: Data) => boolean,
): Loading<Data> {
  const [round, setRound] = useState(0);
  const [state, setState] = useState<{ data?: Data; error?: unknown; answers?: string }>({});
  const asked = JSON.stringify([key, round]);
  useEffect(() => {
    const stop = new AbortController();
    const { signal } = stop;
    async function follow(): Promise<void> {
      let isPolling = false;
      for (let wait = POLL_MS.first; ; wait = Math.min(POLL_MS.longest, wait * POLL_MS.growth)) {
        try {
          const data = await load(signal);
          if (signal.aborted) return;
          setState({ data, answers: asked });
          isPolling = isUnfinished?.(data) ?? false;
        } catch (error) {
          if (signal.aborted) return;
          setState(({ data }) => ({ data, error, answers: asked }));
          isPolling &&= error instanceof ServiceError && error.mayPass;
        }
        if (!isPolling) return;
        await pause(wait);
        if (signal.aborted) return;
      }
    }
    follow();
    return () => stop.abort();
  }, [asked]);
  const busy = state.answers !== asked;
  return { data: state.data, error: busy ? undefined : state.error, busy, reload: () => setRound((last) => last + 1) };
}

export interface Task {
  busy: boolean;
  error?: unknown;
  /** Does nothing while the last is still running, so a double click acts once. */
  run(work: () => Promise<unknown>): Promise<void>;
}

/** Something that the user asks for. */
export function useTask(): Task {
  const [state, setState] = useState<{ busy: boolean; error?: unknown }>({ busy: false });
  return {
    ...state,
    async run(work) {
      if (state.busy) return;
      setState({ busy: true });
      setState({
        busy: false,
        error: await work().then(
          () => undefined,
          (error) => error,
        ),
      });
    },
  };
}
