import { type ReactElement, useLayoutEffect, useMemo, useRef } from "react";
import type { Span } from "../../kernel/limits";
import { lastAtMost, lastIndexAtMost } from "../../text/collections";
import { useStore } from "../workspace/context";
import type { Display } from "../workspace/state";

/** Lines further than this from the place are left out, so a long program stays cheap. */
const REACH = 150;

/** A program to read, not to edit, with one place marked. `lines` bounds its height. */
export function ProgramListing({
  display: {
    request,
    overview: { instructions },
  },
  program = request.program,
  place: atCursor,
  lines,
}: {
  display: Display;
  /** What to list, where the whole text would give an answer away. */
  program?: string;
  place?: Span;
  lines?: number;
}): ReactElement {
  const place = useStore((state) => state.pointed?.place) ?? atCursor;
  const element = useRef<HTMLDivElement>(null);
  const starts = useMemo(
    () => [0, ...[...program.trimEnd().matchAll(/\n/g)].map(({ index }) => index + 1)],
    [program],
  );
  const first = Math.max(0, lastIndexAtMost(starts, place?.start ?? 0) - REACH);
  useLayoutEffect(() => {
    const box = element.current!;
    const top = box.querySelector("mark")?.getBoundingClientRect().top;
    const offset = top === undefined ? undefined : top - box.getBoundingClientRect().top;
    if (offset !== undefined && (offset < 0 || offset > box.clientHeight * 0.85))
      box.scrollTop += offset - box.clientHeight / 3;
  }, [place]);
  return (
    <div
      className="listing"
      ref={element}
      tabIndex={0}
      role="group"
      aria-label="Program"
      style={{ maxHeight: lines && `${lines * 1.5}em` }}
    >
      {starts.slice(first, first + 2 * REACH).map((start, index) => {
        const end = (starts[first + index + 1] ?? program.trimEnd().length + 1) - 1;
        const [from, to] = [place?.start ?? 0, place?.end ?? 0].map((offset) =>
          Math.max(start, Math.min(end, offset)),
        );
        const instruction = lastAtMost(instructions.length, (one) => instructions[one].start, start - 1) + 1;
        const numeral =
          instructions.length === 0
            ? first + index + 1
            : instructions[instruction]?.start <= end
              ? instruction
              : "";
        return (
          <div key={start}>
            <span>{numeral}</span>
            <code>
              {program.slice(start, from)}
              {to > from && <mark>{program.slice(from, to)}</mark>}
              {program.slice(to, end)}
            </code>
          </div>
        );
      })}
    </div>
  );
}
