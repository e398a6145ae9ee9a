import type { ReactElement } from "react";
import { type Diagnostic, grouped } from "../../kernel/limits";
import { locate } from "../../text/diagnostics";
import { Message } from "../chrome/Message";
import type { Severity } from "./setup";

const MOST_LISTED = 100;

export function DiagnosticList({
  diagnostics,
  text,
  onGo,
  severity = "error",
}: {
  diagnostics: readonly Diagnostic[];
  text: string;
  onGo: (offset: number) => void;
  severity?: Severity;
}): ReactElement | null {
  if (diagnostics.length === 0) return null;
  return (
    <div className={`problems ${severity}`} role={severity === "error" ? "alert" : "status"}>
      {diagnostics.slice(0, MOST_LISTED).map(({ start, message }, index) => {
        const { line, column } = locate(text, start);
        return (
          <button key={index} onClick={() => onGo(start)}>
            <b>{severity === "error" ? `Line ${line}, column ${column}:` : `Warning, line ${line}:`}</b>{" "}
            <Message text={message} />
          </button>
        );
      })}
      {diagnostics.length > MOST_LISTED && <p>And {grouped(diagnostics.length - MOST_LISTED)} more.</p>}
    </div>
  );
}
