import { grouped, LimitPassed } from "../kernel/limits";
import { LIMITS } from "../text/limits";
import { Meter } from "./meter";

/** The memory that a run may fill. */
export interface Heap {
  bytes: number;
  /** Measures whether that many more bytes still fit. A browser cannot, and there the run's own estimate decides. */
  hasRoomFor?: (bytes: number) => boolean;
}

export const TAB_HEAP: Heap = { bytes: LIMITS.tabBytes };

export const SLOT_BYTES = 8;

/** The heap is looked at whenever this much has been made. */
const LOOK_EVERY = 4_000_000;

/** Ends a run before it outgrows its heap. */
export class Memory extends Meter {
  /** An estimate for the values that the derivation so far keeps. Backtracking sets it back. */
  kept = 0;
  /** All that had been made when the heap was last looked at. */
  made = 0;
  private unlooked = 0;
  private columns = 0;

  constructor(private readonly heap: Heap) {
    super();
  }

  make(bytes: number, isKept: boolean): void {
    this.work += bytes;
    if ((this.unlooked += bytes) > LOOK_EVERY) this.look(this.columns, bytes);
    if (isKept) this.kept += bytes;
  }

  /** `columns` is what the search itself takes. Throws `LimitPassed`. */
  look(columns: number, coming = 0): void {
    const { bytes, hasRoomFor } = this.heap;
    this.columns = columns;
    this.made += this.unlooked;
    this.unlooked = 0;
    if (!(hasRoomFor ? hasRoomFor(2 * coming) : columns + this.kept + coming <= bytes)) {
      throw new LimitPassed(
        `the derivation would outgrow ${grouped(Math.round(bytes / 1e6))} MB of memory, the limit`,
      );
    }
  }
}
