import type { CSSProperties, ReactElement } from "react";
import { useStore } from "../workspace/context";

const LINE_LENGTH = 22;
const SHOWN_CHARACTERS = 2000;
const [FEWEST_LINES, MOST_LINES] = [2, 7];

/** The lines that the editor keeps for itself, however full the panel is. */
function linesTaken(program: string): number {
  const wrapped = program
    .split("\n", MOST_LINES)
    .reduce((sum, { length }) => sum + Math.max(1, Math.ceil(length / LINE_LENGTH)), 0);
  return Math.max(FEWEST_LINES, Math.min(MOST_LINES, wrapped));
}

export const editorHeight = (program: string): CSSProperties => ({
  minHeight: `${0.8 + 1.45 * linesTaken(program)}em`,
});

/** The program in the editor's place, for the moment until that has come. */
export function ProgramText(): ReactElement {
  const program = useStore((state) => state.shared.program);
  return (
    <div className="editor" style={editorHeight(program)}>
      <pre>{program.slice(0, SHOWN_CHARACTERS)}</pre>
    </div>
  );
}
