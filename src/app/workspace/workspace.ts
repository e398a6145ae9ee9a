import * as v from "valibot";
import type { LinkState } from "../../formats/link";
import { createAutosave } from "./actions/autosave";
import { type Chrome, createChrome } from "./actions/chrome";
import { type Claims, createClaims } from "./actions/claims";
import { createCursor, type Cursor } from "./actions/cursor";
import { createDeriving, type Deriving } from "./actions/deriving";
import { createDraftActions, type DraftActions } from "./actions/drafts";
import { createEngines, type Engines } from "./actions/engines";
import { createFiles, type Files } from "./actions/files";
import { createHomework, type Homework } from "./actions/homework";
import { createLessons, type Lessons } from "./actions/lessons";
import { createMarking, type MarkingActions } from "./actions/marking";
import { createNavigation, type Navigation } from "./actions/navigation";
import { createPrograms, firstExample, type Programs } from "./actions/programs";
import { createSharing, type Sharing } from "./actions/sharing";
import { createSolving, type Solving } from "./actions/solving";
import { createTalk, type TalkActions } from "./actions/talk";
import { type Arrival, createAddress } from "./kept/address";
import { createDrafts } from "./kept/drafts";
import { createEditors, type Editors } from "./kept/editors";
import { createStudents } from "./kept/students";
import { createRuntime, type Host, type Runtime } from "./runtime";
import { talkSchema } from "./state";

const TAB_KEY = "bigstep.tab";

const tabSchema = v.object({
  talk: talkSchema,
  reopens: v.object({ rules: v.boolean(), lesson: v.boolean() }),
  recognised: v.optional(v.string()),
});

/** Keeps through a reload what belongs to the tab, and to no entry of its history. */
function keepTab({ get, set, subscribe, storage }: Runtime): void {
  const tab = v.safeParse(tabSchema, storage.read("sessionStorage", TAB_KEY));
  if (tab.success && get().opening.by === "history") set(tab.output);
  const store = (): void => {
    const { talk, reopens, recognised } = get();
    storage.tryToWrite("sessionStorage", TAB_KEY, { talk, reopens, recognised });
  };
  store();
  subscribe((state, before) => {
    if (
      state.talk !== before.talk ||
      state.reopens !== before.reopens ||
      state.recognised !== before.recognised
    )
      store();
  });
}

/** One state, and all that can be done to it. Nothing outside can write to the state but through these actions. */
export interface Workspace extends Pick<
  Runtime,
  "get" | "subscribe" | "storage" | "startSideWorker" | "close"
> {
  /** Opens what the page's address holds, and from then on keeps the two alike. One workspace of a page may do so. */
  followAddress(): void;
  navigation: Pick<Navigation, "open" | "turnTo" | "goBack"> & {
    view(change: Pick<LinkState, "view" | "closed" | "veiled" | "cursor" | "fuel">): void;
  };
  programs: Programs;
  deriving: Deriving & Pick<Engines, "reportFault">;
  cursor: Cursor;
  talk: TalkActions;
  lessons: Lessons;
  homework: Homework;
  solving: Solving;
  marking: MarkingActions;
  claims: Claims;
  drafts: DraftActions;
  editors: Editors;
  files: Files;
  sharing: Sharing;
  chrome: Chrome;
}

/** Each part is given those that it needs, so none can call one that comes after it. */
export function createWorkspace(host: Host): Workspace {
  const runtime = createRuntime(host);
  const { get, set, subscribe, storage, startSideWorker, close, notify } = runtime;
  const address = createAddress(runtime);
  const drafts = createDrafts(runtime);
  const kept = { drafts, students: createStudents(runtime, drafts) };
  const autosave = createAutosave(runtime, drafts);
  const navigation = createNavigation(runtime, address, autosave);
  const chrome = createChrome(runtime);
  const engines = createEngines(runtime);
  const deriving = createDeriving(runtime, engines, chrome);
  const programs = createPrograms(runtime, navigation);
  const lessons = createLessons(runtime, navigation);
  const talk = createTalk(runtime, navigation);
  const homework = createHomework(runtime, kept, { autosave, navigation });
  const marking = createMarking(runtime, navigation);

  async function arrive(arrival: Arrival): Promise<void> {
    set({ moves: [] });
    if (arrival.kind === "link" || arrival.kind === "history") {
      const { shared, ...rest } = arrival.place;
      const place = navigation.show(shared, { ...rest, by: arrival.kind });
      return arrival.isWritten ? address.settle(place) : address.write();
    }
    if (arrival.kind === "damaged")
      notify(`Could not open the link: ${arrival.message}. Here is an example instead.`);
    address.settle(navigation.show(await firstExample(), { by: "link" }));
  }

  return {
    get,
    subscribe,
    storage,
    startSideWorker,
    close,
    followAddress() {
      address.follow((arrival) => void arrive(arrival));
      keepTab(runtime);
    },
    navigation,
    programs,
    deriving: { ...deriving, reportFault: engines.reportFault },
    cursor: createCursor(runtime, { engines, navigation, talk }),
    talk,
    lessons,
    homework,
    solving: createSolving(runtime, { engines, navigation, homework }),
    marking,
    claims: createClaims(runtime, navigation, programs),
    drafts: createDraftActions(runtime, kept, { autosave, navigation }),
    editors: createEditors(runtime),
    files: createFiles(runtime, { autosave, navigation, marking }),
    sharing: createSharing(runtime, address, homework),
    chrome,
  };
}
