import type { ReactElement } from "react";
import { useStore } from "../workspace/context";
import { currentPart } from "../workspace/selectors";
import { Prose } from "./Prose";

/** The prose that the lesson has for the open part. */
export default function Notes(): ReactElement | null {
  const part = useStore(currentPart);
  if (!part?.notes.length) return null;
  return (
    <section className="notes" aria-label={part.exercise ? "Instructions" : "Notes"} tabIndex={0}>
      <Prose prose={part.notes} />
    </section>
  );
}
