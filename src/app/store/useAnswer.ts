import { useEffect, useRef, useState } from "react";
import { noteFirstPicture } from "./firstPicture";
import { reportWorkerFault } from "./workers";
import { getState, type Display } from "./store";

/**
 * Asks the worker whenever `key` changes, one question at a time, and gives the latest answer.
 * The last answer stays until the next arrives, so nothing flickers. With no key, it does not ask.
 */
export function useAnswer<T>(
  display: Display,
  key: string | undefined,
  ask: (viewer: Display["viewer"]) => Promise<T>,
): { id: number; value: T } | undefined {
  const [answer, setAnswer] = useState<{ id: number; value: T }>();
  const line = useRef<{ asking?: number; next?: () => Promise<void> }>({});
  const latest = useRef(ask);
  useEffect(() => void (latest.current = ask));
  const { id, viewer } = display;
  useEffect(() => {
    if (key === undefined) return;
    const state = line.current;
    const run = async (): Promise<void> => {
      [state.asking, state.next] = [id, undefined];
      try {
        const value = await latest.current(viewer);
        if (state.asking === id) setAnswer({ id, value });
      } catch (error) {
        if (getState().display?.id === id) reportWorkerFault(error);
      }
      if (state.asking !== id) return;
      state.asking = undefined;
      await line.current.next?.();
    };
    if (state.asking === id) state.next = run;
    else void run();
  }, [id, viewer, key]);
  useEffect(() => answer && noteFirstPicture(), [answer]);
  return answer;
}
