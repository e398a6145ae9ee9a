import type { Lesson } from "../../../formats/lesson/lesson";
import { isOverview, overviewWithWork } from "../../../formats/lessonWork";
import type { LinkState } from "../../../formats/link";
import type { Stride } from "../../../view/navigation/moves";
import type { Runtime } from "../runtime";
import {
  currentDisplay,
  currentLesson,
  currentPart,
  hasMistake,
  isDetour,
  isPresenting,
  isQuestion,
  sameGoal,
  slidesIn,
  talkLeftHere,
} from "../selectors";
import type { State, Talk } from "../state";
import { partOf } from "./lessons";
import type { Navigation } from "./navigation";

const STRIDES: Stride[] = ["premise", "rule", "instruction"];

export interface TalkActions {
  /** Presents what is in view. A lesson goes on where its talk was left. */
  present(): void;
  /** Presents the lesson from this part, or else from its title. */
  presentFrom(part?: number): void;
  leave(): void;
  /** Returns to the talk's own program, at the step that was left. */
  resume(): void;
  /** Goes to the next slide or the last. From a detour, either way leads back to the talk. */
  turnPage(by: 1 | -1): void;
  /** A slide that does not fit is gone through before the page turns. `scroll` says whether it could. Gives a function that ends it. */
  scrollBeforeTurning(scroll: (by: 1 | -1) => boolean): () => void;
  /** With no stride, it takes the next. */
  setStride(stride?: Stride): void;
  toggleAsking(): void;
  resizeText(steps: 1 | -1): void;
  setBlank(blank: boolean): void;
  /** Where it is refused, the view still fills the window. A reload ends it, and only a key or a click can bring it back. */
  fillScreen(): void;
}

/** The index of the slide in view. */
export function slideOf({ shared, screen }: State, lesson: Lesson): number {
  const [slides, part] = [slidesIn(lesson), shared.lesson?.part];
  if (part !== undefined) return slides.findIndex((slide) => slide.kind === "part" && slide.index === part);
  return Math.min(slides.length - 1, (screen.kind === "talk" && screen.slide) || 0);
}

/** What the talk remembers of the place that it is left at. */
function afterLeaving(state: State): Talk {
  const { shared, screen, talk } = state;
  const frame = shared.exercise || shared.counterexample ? undefined : currentDisplay(state)?.frame;
  const here = {
    shared,
    slide: screen.kind === "talk" ? screen.slide : undefined,
    title: currentPart(state)?.title,
  };
  const isAway = isDetour(state) || shared.counterexample !== undefined;
  return {
    ...talk,
    left: isAway ? talk.left : here,
    unanswered: frame && talk.asking && isQuestion(frame) && talk.revealed !== frame.time,
    revealed: undefined,
    blank: undefined,
  };
}

export function createTalk(
  { get, set, subscribe, notify, window }: Runtime,
  { open, view, turnTo }: Navigation,
): TalkActions {
  const { document } = window;
  const scrolls = new Set<(by: 1 | -1) => boolean>();
  const change = (some: Partial<Talk>): void => set({ talk: { ...get().talk, ...some } });

  function fillScreen(): void {
    if (document.fullscreenElement) return;
    // The talk may be over before the browser has granted the screen.
    document.documentElement.requestFullscreen?.().then(freeScreen, () => undefined);
  }

  function freeScreen(): void {
    if (document.fullscreenElement && !isPresenting(get())) void document.exitFullscreen();
  }

  /** A whole talk is one entry of the history. */
  function show(shared: LinkState, slide?: number, inPlace = isPresenting(get())): void {
    change({ revealed: undefined });
    open(shared, { screen: { kind: "talk", slide }, inPlace });
    fillScreen();
  }

  function resume(): void {
    const { talk, lesson } = get();
    const { shared, slide, title } = talk.left!;
    if (!lesson || lesson.text !== shared.lesson?.text || isOverview(shared))
      return show(shared, slide, false);
    // The lesson may have been edited meanwhile.
    const titled = lesson.parts.findIndex((part) => part.title === title);
    const index = titled < 0 ? Math.min(shared.lesson.part!, lesson.parts.length - 1) : titled;
    const part = index < 0 ? overviewWithWork(shared) : partOf(shared, lesson, index);
    const isSame = index >= 0 && !part.exercise && sameGoal(part, shared);
    show(isSame ? { ...shared, lesson: part.lesson } : part, undefined, false);
  }

  function presentFrom(part?: number): void {
    const { shared } = get();
    change({ finished: [], left: undefined });
    show(part === undefined ? overviewWithWork(shared) : partOf(shared, currentLesson(get())!, part));
  }

  function present(): void {
    const state = get();
    const { shared, talk } = state;
    if (isPresenting(state)) return;
    if (isOverview(shared)) return talk.left?.shared.lesson ? resume() : presentFrom();
    if (hasMistake(state) && !shared.counterexample)
      return notify("What is typed has a mistake, so there is nothing to present. Mend it first.");
    const part = currentPart(state);
    const isLeftHere = talkLeftHere(state) !== undefined;
    // A part that was changed before any talk is a detour too.
    if (part && !isLeftHere && !sameGoal(shared, part.request))
      change({ left: { shared: partOf(shared, state.lesson!, shared.lesson!.part!), title: part.title } });
    change({ unanswered: undefined });
    turnTo({ kind: "talk" });
    fillScreen();
    if (shared.counterexample) return;
    view({ veiled: true });
    // The finished derivation would give the answer away, unless it is what the lecturer has come back to show.
    if (shared.cursor === undefined && !isLeftHere) set({ moves: [{ to: "start" }] });
  }

  function turnPage(by: 1 | -1): void {
    const state = get();
    if (isDetour(state)) return resume();
    if ([...scrolls].some((scroll) => scroll(by))) return;
    const [lesson, here] = [currentLesson(state)!, state.shared.lesson!.part];
    const index = slideOf(state, lesson) + by;
    const slide = slidesIn(lesson)[index];
    const { finished } = state.talk;
    if (by > 0 && here !== undefined && !finished.includes(here)) change({ finished: [...finished, here] });
    if (slide?.kind === "prose") show(overviewWithWork(state.shared), index);
    // Going back shows a derivation's end only if the class has seen it.
    else if (slide) show(partOf(state.shared, lesson, slide.index, by < 0 && finished.includes(slide.index)));
  }

  /** A talk is forgotten once another lesson is opened. That of a lone derivation, once anything else is. */
  function outlasts({ shared, opening }: State, left: LinkState): boolean {
    if (opening.by === "link") return false;
    return left.lesson ? !shared.lesson || shared.lesson.text === left.lesson.text : sameGoal(shared, left);
  }

  subscribe((state, before) => {
    if (isPresenting(before) && !isPresenting(state)) {
      set({ talk: afterLeaving(before) });
      freeScreen();
    }
    const { left, unanswered } = get().talk;
    const text = state.shared.lesson?.text;
    if (state.opening !== before.opening) {
      if (left || unanswered)
        change({ unanswered: undefined, left: left && outlasts(state, left.shared) ? left : undefined });
    } else if (left?.shared.lesson && text !== undefined && text !== before.shared.lesson?.text)
      change({ left: { ...left, shared: { ...left.shared, lesson: { ...left.shared.lesson, text } } } });
  });

  return {
    present,
    presentFrom,
    leave() {
      const { shared } = get();
      if (!isPresenting(get())) return;
      // The lecturer's own try at a problem would be an answer too.
      if (shared.exercise) open(overviewWithWork(shared), { inPlace: true });
      else turnTo();
    },
    resume,
    turnPage,
    scrollBeforeTurning(scroll) {
      scrolls.add(scroll);
      return () => void scrolls.delete(scroll);
    },
    setStride: (stride = STRIDES[(STRIDES.indexOf(get().talk.stride) + 1) % STRIDES.length]) =>
      change({ stride }),
    toggleAsking: () => change({ asking: !get().talk.asking, revealed: undefined }),
    resizeText: (steps) =>
      change({ textSize: Math.max(0.6, Math.min(1.8, get().talk.textSize * 1.1 ** steps)) }),
    setBlank: (blank) => change({ blank }),
    fillScreen,
  };
}
