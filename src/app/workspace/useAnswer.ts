import { useEffect, useRef, useState } from "react";
import { useWorkspace } from "./context";
import type { Display } from "./state";

type Key = string | undefined;

/**
 * Asks the worker whenever `key` changes, one question at a time, and gives the latest answer.
 * The last answer stays until the next arrives, so nothing flickers. With no key, it does not ask.
 * If the key is a function of the display, a step waits for its answer.
 */
export function useAnswer<T>(
  display: Display,
  keyOf: Key | ((display: Display) => Key),
  ask: (viewer: Display["viewer"], display: Display) => Promise<T>,
): { id: number; value: T } | undefined {
  const { get, cursor, deriving, chrome } = useWorkspace();
  const [answer, setAnswer] = useState<{ id: number; value: T }>();
  /** `given` is the key that has been answered ahead. */
  const line = useRef<{ asking?: number; next?: () => Promise<void>; given?: string }>({});
  const latest = useRef({ display, keyOf, ask });
  useEffect(() => void (latest.current = { display, keyOf, ask }));
  const { id, viewer } = display;
  const key = typeof keyOf === "function" ? keyOf(display) : keyOf;
  useEffect(() => {
    const state = line.current;
    const isGiven = state.given === `${id} ${key}`;
    state.given = undefined;
    if (key === undefined || isGiven) return;
    const run = async (): Promise<void> => {
      [state.asking, state.next] = [id, undefined];
      try {
        const { ask, display } = latest.current;
        const value = await ask(viewer, display);
        if (state.asking === id) setAnswer({ id, value });
      } catch (error) {
        if (get().display?.id === id) deriving.reportFault(error);
      }
      if (state.asking !== id) return;
      state.asking = undefined;
      await line.current.next?.();
    };
    if (state.asking === id) state.next = run;
    else void run();
  }, [id, viewer, key, get, deriving]);
  useEffect(
    () =>
      cursor.prepareForSteps(async (next) => {
        const { keyOf, ask, display } = latest.current;
        if (typeof keyOf !== "function" || display.id !== next.id) return undefined;
        const key = keyOf(next);
        if (key === undefined || key === keyOf(display)) return undefined;
        const value = await ask(next.viewer, next);
        return () => {
          // A question that is under way would overwrite it.
          if (line.current.asking !== undefined) return;
          line.current.given = `${next.id} ${key}`;
          setAnswer({ id: next.id, value });
        };
      }),
    [cursor],
  );
  useEffect(() => answer && chrome.noteFirstPicture(), [answer, chrome]);
  return answer;
}
