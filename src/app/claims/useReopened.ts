import { useEffect, useRef, useState } from "react";
import type { SavedCase } from "../../formats/savedCase";
import type { Reopened } from "../worker/claims";
import type { SideWorker } from "../worker/sideWorker";
import { useStore, useWorkspace } from "../workspace/context";
import { loadedRules } from "../workspace/selectors";

export type Reopening = Reopened | { kind: "stopped" };

/** A drag of the window, or a burst of typing, asks once. */
const PAUSE = 60;

/**
 * Checks and draws a saved case, again whenever the rules, the width or the `attempt` change. The last
 * answer stays until the next arrives, but is not `current`.
 */
export function useReopened(
  saved: SavedCase,
  width: number | undefined,
  attempt: number,
): { answer?: Reopening; current: boolean } {
  const { startSideWorker } = useWorkspace();
  const source = useStore(loadedRules);
  const idle = useRef<SideWorker<"claims">>(undefined);
  const [last, setLast] = useState<{ answer: Reopening; asked: unknown[] }>();
  useEffect(() => {
    if (!source || width === undefined) return;
    let busy: SideWorker<"claims"> | undefined;
    const ask = async (): Promise<void> => {
      const worker = idle.current ?? startSideWorker("claims");
      [busy, idle.current] = [worker, undefined];
      const answer = await worker
        .ask<Reopened>((claims) => claims.reopen(source, saved, width))
        .catch((): Reopening => ({ kind: "stopped" }));
      if (busy !== worker) return;
      busy = undefined;
      if (answer.kind === "stopped") worker.stop();
      else idle.current = worker;
      setLast({ answer, asked: [source, saved, width, attempt] });
    };
    const timer = setTimeout(() => void ask(), PAUSE);
    return () => {
      clearTimeout(timer);
      busy?.stop();
      busy = undefined;
    };
  }, [source, saved, width, attempt, startSideWorker]);
  useEffect(
    () => () => {
      idle.current?.stop();
      idle.current = undefined;
    },
    [],
  );
  return {
    answer: last?.asked[1] === saved ? last.answer : undefined,
    current: [source, saved, width, attempt].every((part, at) => part === last?.asked[at]),
  };
}
