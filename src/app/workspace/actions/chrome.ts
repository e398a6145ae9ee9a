import type { NameTable } from "../../../view/naming/table";
import type { Runtime } from "../runtime";
import type { State } from "../state";

/** In milliseconds: a lesson may have no picture, and a worker may fail. */
const LONGEST_WAIT = 4000;

/** What lies around the work, and changes none of it. */
export interface Chrome {
  notify: Runtime["notify"];
  dismissNotice(): void;
  /** Takes back what the notice tells of, and says whether there was such a thing. */
  undoNotice(): boolean;
  showDialog(dialog: State["dialog"]): void;
  togglePanel(): void;
  listClaims(claimsListed: boolean): void;
  showTables(tables: NameTable[]): void;
  pointAt(pointed: State["pointed"]): void;
  /** Whatever is not needed for the first derivation waits for this. */
  firstPicture: Promise<void>;
  /** Call it once a picture, or a mistake or a progress bar in its place, is in the DOM. It counts when that has been painted. */
  noteFirstPicture(): void;
}

export function createChrome({ get, set, notify, timer, window }: Runtime): Chrome {
  const wait = timer();
  let isNoted = false;
  let painted!: () => void;
  const firstPicture = new Promise<void>((resolve) => (painted = resolve));
  wait.start(painted, LONGEST_WAIT);
  return {
    notify,
    dismissNotice: () => set({ notice: undefined }),
    undoNotice() {
      const undo = get().notice?.undo;
      if (!undo) return false;
      set({ notice: undefined });
      undo();
      return true;
    },
    showDialog: (dialog) => set({ dialog }),
    togglePanel: () => set({ panelHidden: !get().panelHidden }),
    listClaims: (claimsListed) => set({ claimsListed }),
    showTables(tables) {
      if (JSON.stringify(tables) !== JSON.stringify(get().tables)) set({ tables });
    },
    pointAt(pointed) {
      if (pointed || get().pointed) set({ pointed });
    },
    firstPicture,
    noteFirstPicture() {
      if (!isNoted) window.requestAnimationFrame(() => wait.start(painted, 0));
      isNoted = true;
    },
  };
}
