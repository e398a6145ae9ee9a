import type { Remote } from "comlink";
import * as v from "valibot";
import type { Effort } from "../../formats/exercise";
import type { Lesson } from "../../formats/lesson/lesson";
import { type LinkState, linkStateSchema } from "../../formats/link";
import type { ClassMarks } from "../../problems/marking/classMarks";
import { countSchema, type Request, type RuleSource } from "../../syntax/request";
import type { SourcedDiagnostic } from "../../text/diagnostics";
import type { Shorthand } from "../../view/formula/formula";
import type { NameTable } from "../../view/naming/table";
import type { Move } from "../../view/navigation/moves";
import type { Frame } from "../../view/scenes/frame";
import type { LanguageInfo } from "../../view/scenes/rules";
import type { Overview } from "../../view/viewer";
import type { Dropped } from "../marking/droppedFiles";
import type { ClaimProgress } from "../worker/claims";
import type { ExportingViewer } from "../worker/exportingViewer";

// What lasts through a reload has a schema, since the browser's storage may hold anything.

export const screenSchema = v.variant("kind", [
  v.object({ kind: v.literal("derivation") }),
  v.object({ kind: v.literal("rules") }),
  /** Only a student's work is kept as theirs. An author can change the settings; a marker came from the marks. */
  v.object({ kind: v.literal("problem"), role: v.picklist(["student", "author", "marker"]) }),
  /** `part` is the one that the reader has just left. */
  v.object({ kind: v.literal("lesson"), editing: v.boolean(), part: v.optional(countSchema) }),
  v.object({ kind: v.literal("marks") }),
  /** `slide` counts only while no part is open. */
  v.object({ kind: v.literal("talk"), slide: v.optional(countSchema) }),
]);

/** What is shown. It always suits `shared`. */
export type Screen = v.InferOutput<typeof screenSchema>;

export const wayBackSchema = v.object({
  kind: v.picklist(["exercise", "counterexample", "marks"]),
  to: linkStateSchema,
  /** What the exercise asks for. */
  goal: v.optional(linkStateSchema),
  /** The student has asked for the exercise's answer. */
  revealed: v.optional(v.boolean()),
});

/** Where the reader is: all that an entry of the browser's history holds. */
export interface Place {
  /** What the user has asked for: all that a link holds. */
  shared: LinkState;
  screen: Screen;
  /** Where they came from, if there is no way there from here. */
  wayBack?: v.InferOutput<typeof wayBackSchema>;
}

/** A replacement of `shared`. Edits leave it as it is. */
export interface Opening {
  id: number;
  /** `history` is Reload, Back or Forward; `page` is any button that is not one of the others. */
  by: "link" | "file" | "draft" | "history" | "page";
}

export const talkSchema = v.object({
  stride: v.picklist(["premise", "rule", "instruction"]),
  textSize: v.number(),
  /** "Ask the class" is on, and the time whose question has been answered. */
  asking: v.boolean(),
  revealed: v.optional(countSchema),
  /** The presenter was left at a question that the class has not had answered. */
  unanswered: v.optional(v.boolean()),
  /** The screen is dark. */
  blank: v.optional(v.boolean()),
  /** The parts of the lesson that have been stepped to their end. */
  finished: v.array(countSchema),
  /** Where the talk was left: its own program and step, or its slide. Whatever is tried from there is a detour. */
  left: v.optional(
    v.object({ shared: linkStateSchema, slide: v.optional(countSchema), title: v.optional(v.string()) }),
  ),
});

export type Talk = v.InferOutput<typeof talkSchema>;

/** A derivation, with the request that it answers. That may no longer be what is typed. */
export interface Display {
  /** Different for each derivation. */
  id: number;
  opening: Opening;
  /** It was derived for an exercise, so it is an answer. */
  isAnswer: boolean;
  request: Request;
  info: LanguageInfo;
  viewer: Remote<ExportingViewer>;
  overview: Overview;
  frame: Frame;
  /** The judgments that were folded when the frame was made. */
  folded: string[];
}

export interface Notice {
  text: string;
  tone: "done" | "problem";
  /** A text to copy by hand, when the clipboard cannot be used. */
  copy?: string;
  /** Takes back what the notice tells of. */
  undo?: () => void;
}

/** By a goal's place and then by field: a text that is not yet checked, and the checked one that it was typed over. */
export type Typed = Record<string, Record<string, { text: string; over: string }>>;

/** All of a problem in view that is not the work itself. */
export interface Desk {
  /** The place of the goal that is being worked on. Absent until one is chosen. */
  at?: string;
  /** What Undo and Redo go back to, each with the place that was changed. */
  done: (Effort & { at: string })[];
  undone: (Effort & { at: string })[];
  /** When this tab last changed the work. */
  changed?: number;
  typed: Typed;
  /** How many picks of a rule the worker has yet to answer. */
  picking: number;
}

/** A class's hand-ins for a lesson. */
export interface Marking {
  id: string;
  /** The text follows the lesson's edits, and the title is the one that the first files were dropped on. */
  lesson: { text: string; title: string; keys: string[] };
  files: Dropped[];
  /** `problems` names the problems that were marked, so the marks outlast any edit of the prose. */
  table?: { problems: string; marks: ClassMarks };
  /** Rows that the lecturer has said are one student's. */
  joins: string[][];
  /** In pixels: how far the table was scrolled when it was left. */
  scrolled: number;
}

/** The test of all claims of some rules, with one seed. */
export interface ClaimsTest extends RuleSource {
  seed: number;
  findings: ReadonlyMap<string, ClaimProgress>;
  /** Its worker died, and it waits to be asked again. */
  stopped?: boolean;
}

export interface State extends Place {
  opening: Opening;
  /** Whether each editor was open when its screen was last shown, and so is open on the way back. */
  reopens: { rules: boolean; lesson: boolean };

  /** The last language that loaded, and its rules. */
  info?: LanguageInfo;
  described?: RuleSource;
  diagnostics: SourcedDiagnostic[];
  /** The text is a written derivation, which this language fits better. */
  fittingLanguage?: string;
  /** The last good derivation. */
  display?: Display;
  /** `spent` is the fuel used so far. `stopped` means that `shared` has not been derived, and will not be unless asked. */
  deriving: { status: "idle" } | { status: "busy"; spent: number } | { status: "stopped"; why: string };

  /** Moves wait here while the worker is busy, so none is lost, however fast the keys come. */
  moves: Move[];
  playing: boolean;
  /** In steps a second. */
  speed: number;
  talk: Talk;

  /** The last lesson that was read. It lags behind `shared`, and outlasts it. */
  lesson?: Lesson;
  desk: Desk;
  /** The student who is known to be at this tab, since they have said so or have begun their work here. */
  recognised?: string;
  marking?: Marking;
  markingProgress?: { done: number; total: number };
  /** The latest comes first. The seed is 0, but for the rules that were last `reseeded`. */
  trials: ClaimsTest[];
  reseeded?: RuleSource & { seed: number };
  /** Changes whenever drafts or students' work do, in any tab. */
  kept: object;

  panelHidden: boolean;
  /** The side panel lists the claims, and so they are tested. */
  claimsListed: boolean;
  notice?: Notice;
  dialog?: "help" | "qr" | "embed" | "export";
  /** The names that the drawing has in view. */
  tables: NameTable[];
  /** What the pointer is on. With `at`, its meaning is shown there. */
  pointed?: Partial<Shorthand> & { at?: { x: number; y: number } };
}

export const CLEAR_DESK: Desk = { done: [], undone: [], typed: {}, picking: 0 };

export const FIRST_STATE: State = {
  shared: { program: "", inputs: {} },
  screen: { kind: "derivation" },
  opening: { id: 0, by: "page" },
  reopens: { rules: false, lesson: false },
  diagnostics: [],
  deriving: { status: "idle" },
  moves: [],
  playing: false,
  speed: 2,
  talk: { stride: "premise", asking: false, textSize: 1, finished: [] },
  desk: CLEAR_DESK,
  trials: [],
  kept: {},
  panelHidden: false,
  claimsListed: false,
  tables: [],
};
