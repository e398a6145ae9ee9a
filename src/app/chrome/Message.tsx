import type { ReactElement } from "react";

/** A message's `quoted` parts are set as code. */
export function Message({ text }: { text: string }): ReactElement {
  return (
    <>
      {text
        .split(/`([^`]+)`/)
        .map((part, index) => (index % 2 === 1 ? <code key={index}>{part}</code> : part))}
    </>
  );
}
