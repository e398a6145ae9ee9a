import type { ReactElement } from "react";
import { type Diagnostic, grouped } from "../../kernel/limits";
import { locate } from "../../text/diagnostics";
import { Message } from "../chrome/Message";
import type { Severity } from "./setup";

const MOST_LISTED = 100;

export function ProblemList({
  problems,
  text,
  onGo,
  severity = "error",
}: {
  problems: readonly Diagnostic[];
  text: string;
  onGo: (offset: number) => void;
  severity?: Severity;
}): ReactElement | null {
  if (problems.length === 0) return null;
  return (
    <div className={`problems ${severity}`} role={severity === "error" ? "alert" : "status"}>
      {problems.slice(0, MOST_LISTED).map(({ start, message }, index) => {
        const { line, column } = locate(text, start);
        return (
          <button key={index} onClick={() => onGo(start)}>
            <b>{severity === "error" ? `Line ${line}, column ${column}:` : `Warning, line ${line}:`}</b>{" "}
            <Message text={message} />
          </button>
        );
      })}
      {problems.length > MOST_LISTED && <p>And {grouped(problems.length - MOST_LISTED)} more.</p>}
    </div>
  );
}
