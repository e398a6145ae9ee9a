import { create } from "zustand";
import type { Shorthand } from "../../view/formula/formula";
import type { NameTable } from "../../view/naming/table";

/** What the drawing tells the rest of the page. */
interface Board {
  /** The names in view. */
  tables: NameTable[];
  /** What the pointer is on. With `at`, its meaning is shown there. */
  pointed?: Partial<Shorthand> & { at?: { x: number; y: number } };
}

export const useBoard = create<Board>(() => ({ tables: [] }));

export function showTables(tables: NameTable[]): void {
  if (JSON.stringify(tables) !== JSON.stringify(useBoard.getState().tables)) useBoard.setState({ tables });
}

export function pointAt(pointed: Board["pointed"]): void {
  if (pointed || useBoard.getState().pointed) useBoard.setState({ pointed });
}
