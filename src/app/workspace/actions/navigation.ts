import { isOverview } from "../../../formats/lessonWork";
import type { LinkState } from "../../../formats/link";
import type { Address } from "../kept/address";
import type { Runtime } from "../runtime";
import type { Opening, Place, Screen, State } from "../state";
import type { Autosave } from "./autosave";

interface Route extends Partial<Pick<Place, "screen" | "wayBack">> {
  by?: Opening["by"];
  /** It takes the present entry of the history, and no new one. */
  inPlace?: boolean;
  /** Changes go to the draft that the last work had. */
  continues?: boolean;
}

/** The only ways to change the place. They keep the screen and `shared` suited to each other. */
export interface Navigation {
  /** Replaces the work within the history's entry, and gives the place as it was before anything followed it. */
  show(shared: LinkState, way?: Route): Place;
  /** Replaces the work. Back returns to what was there. */
  open(shared: LinkState, way?: Route): void;
  /** Shows the same work on another screen; with none, on the one that it has by itself. */
  turnTo(screen?: Screen): void;
  /** Changes the user's text, which becomes a draft. */
  edit(change: Partial<LinkState>, isOver?: boolean): void;
  /** Changes only how the work is seen. */
  view(change: Partial<LinkState>): void;
  /** As `view`, but Back takes it back. */
  overlay(change: Partial<LinkState>): void;
  goBack(): void;
}

/** The editor has `\n` for every line end, and places in the text must agree with it. */
const withPlainLineEnds = (text: string): string => text.replace(/\r\n?/g, "\n");

function suits({ kind }: Screen, shared: LinkState): boolean {
  // A lesson's problems are presented too, but a lone exercise is not.
  if (kind === "talk") return shared.lesson !== undefined || !shared.exercise;
  if (isOverview(shared)) return kind === "lesson" || kind === "marks";
  return shared.exercise
    ? kind === "problem"
    : kind === "derivation" || (kind === "rules" && !shared.embedded);
}

function screenFor(
  shared: LinkState,
  wanted: Screen | undefined,
  before: State,
): Partial<State> & Pick<State, "screen"> {
  const { rules, lesson } = before.reopens;
  const choices: (Screen | undefined)[] = [
    wanted,
    { kind: "lesson", editing: lesson, part: before.shared.lesson?.part },
    { kind: "problem", role: "student" },
    rules ? { kind: "rules" } : undefined,
    { kind: "derivation" },
  ];
  const screen = choices.find((one) => one && suits(one, shared))!;
  const reopens = {
    rules: screen.kind === "rules" || (screen.kind !== "derivation" && rules),
    lesson: screen.kind === "lesson" ? screen.editing : screen.kind !== "marks" && lesson,
  };
  return { screen, reopens };
}

export function createNavigation(
  { get, set, window }: Runtime,
  address: Address,
  autosave: Autosave,
): Navigation {
  function show(wanted: LinkState, { by = "page", screen, wayBack, continues }: Route = {}): Place {
    const { program, rules, lesson } = wanted;
    const shared = {
      ...wanted,
      program: withPlainLineEnds(program),
      rules: rules && withPlainLineEnds(rules),
      lesson: lesson && { ...lesson, text: withPlainLineEnds(lesson.text) },
    };
    // Someone's link to a program never writes over a draft of it.
    if (!continues)
      autosave.begin(shared, by === "history" || by === "draft" || by === "file" || isOverview(shared));
    const before = by === "link" ? { ...get(), reopens: { rules: false, lesson: false } } : get();
    const staysOnWay =
      by !== "link" &&
      by !== "history" &&
      !lesson &&
      !shared.exercise &&
      before.wayBack?.kind !== "counterexample";
    const place = {
      shared,
      ...screenFor(shared, screen, before),
      wayBack: wayBack ?? (staysOnWay ? before.wayBack : undefined),
    };
    set({
      ...place,
      opening: { id: before.opening.id + 1, by },
      playing: false,
      diagnostics: [],
      fittingLanguage: undefined,
      // Anyone may have opened a link.
      recognised: by === "link" ? undefined : before.recognised,
      notice: before.notice?.undo ? undefined : before.notice,
    });
    return place;
  }

  function open(shared: LinkState, way: Route = {}): void {
    if (!way.inPlace) address.push();
    set({ moves: [] });
    show(shared, way);
    if (!way.inPlace) address.write();
    // A lesson is a long page, and each of its parts starts at the top.
    if (shared.lesson) window.scrollTo(0, 0);
  }

  const view: Navigation["view"] = (change) => set({ shared: { ...get().shared, ...change } });

  return {
    show,
    open,
    turnTo: (screen) => set(screenFor(get().shared, screen, get())),
    edit(change, isOver = false) {
      const { shared: before, notice } = get();
      const shared = { ...before, ...change };
      autosave.noteEdit(before, shared, isOver);
      set({ shared, moves: [], playing: false, notice: notice?.undo ? undefined : notice });
    },
    view,
    overlay(change) {
      address.push();
      set({ playing: false });
      view(change);
      address.write();
    },
    goBack() {
      const { kind, to } = get().wayBack!;
      // Rules that were edited on the way go back to a counterexample too, and it is checked under them.
      if (kind === "counterexample") open({ ...to, rules: get().shared.rules });
      else open(to, { screen: kind === "marks" ? { kind } : undefined });
    },
  };
}
