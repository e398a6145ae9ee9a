import { deflateSync, Inflate } from "fflate";
import * as v from "valibot";
import { grouped, Mistake } from "../kernel/limits";
import { countSchema, requestFields } from "../syntax/request";
import { catchMistake, type Result } from "../text/diagnostics";
import { hashOfText } from "../text/hash";
import { LIMITS } from "../text/limits";
import { effortFields, exerciseSchema } from "./exercise";
import { savedCaseSchema } from "./savedCase";

/** Format 2 adds lessons and counterexamples. Anything else is still written as format 1, which older pages open too. */
export const NEWEST_FORMAT = 2;

const lessonSchema = v.object({
  /** The Markdown file. */
  text: v.string(),
  /** The derivation or problem that is open, if any. The request beside the lesson is then that part's. */
  part: v.optional(countSchema),
  student: v.optional(v.string()),
  /** By `taskKey`. The open problem's work is in `exercise`, and overrides what is here. */
  answers: v.optional(v.array(v.object({ task: v.string(), ...effortFields }))),
});

export const linkStateSchema = v.object({
  ...requestFields,
  /** Absent for the finished derivation. */
  cursor: v.optional(countSchema),
  view: v.optional(v.picklist(["stack", "tree"])),
  /** Judgments whose instances are folded. */
  folded: v.optional(v.array(v.string())),
  /** Nodes that are folded in the Tree view. */
  closed: v.optional(v.array(countSchema)),
  /** The form for an iframe. */
  embedded: v.optional(v.boolean()),
  /** The outcome and the rest of the timeline are hidden until they are reached. */
  veiled: v.optional(v.boolean()),
  exercise: v.optional(exerciseSchema),
  lesson: v.optional(lessonSchema),
  /** Stands for the student whose work this is, with or without a name, in whatever browser it is opened. */
  owner: v.optional(v.string()),
  /** It is shown in place of the program's derivation. */
  counterexample: v.optional(savedCaseSchema),
});

/** All that a link holds. */
export type LinkState = v.InferOutput<typeof linkStateSchema>;

export const formatOf = ({ lesson, counterexample }: LinkState): number =>
  lesson || counterexample ? NEWEST_FORMAT : 1;

const DAMAGED = "this link is damaged; it may have been cut short when it was copied";

/** Deflate has no check of its own, and a link with one wrong letter must not open as another program. */
export function checkLetters(hash: number): string {
  return (hash % 36 ** 4).toString(36).padStart(4, "0");
}

function toBase64Url(bytes: Uint8Array): string {
  const binary = Array.from(bytes, (byte) => String.fromCharCode(byte)).join("");
  return btoa(binary).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

/** Inflates a little at a time, so that a link that is far too large is refused early. */
function inflate(bytes: Uint8Array): string {
  const decoder = new TextDecoder();
  let [text, size] = ["", 0];
  const inflater = new Inflate((chunk, final) => {
    size += chunk.length;
    if (size > LIMITS.linkBytes)
      throw new Mistake(`this link unpacks to more than ${grouped(LIMITS.linkBytes)} bytes, the limit`);
    text += decoder.decode(chunk, { stream: !final });
  });
  for (let at = 0; at < bytes.length; at += 1024)
    inflater.push(bytes.subarray(at, at + 1024), at + 1024 >= bytes.length);
  return text;
}

/** A URL's fragment, without its `#`: the version, a dot, the packed state, and four check letters. */
export function fragmentOf(deflated: Uint8Array, format = 1): string {
  const payload = toBase64Url(deflated);
  return `${format}.${payload}${checkLetters(hashOfText(payload))}`;
}

export function packFragment(shared: LinkState, format = 1): string {
  return fragmentOf(deflateSync(new TextEncoder().encode(JSON.stringify(shared)), { level: 9 }), format);
}

export function linkTo(base: string, shared: LinkState): string {
  return `${base.replace(/#.*/s, "")}#${packFragment(shared, formatOf(shared))}`;
}

function unpack(payload: string): unknown {
  try {
    const binary = atob(payload.replaceAll("-", "+").replaceAll("_", "/"));
    return JSON.parse(inflate(Uint8Array.from(binary, (character) => character.charCodeAt(0))));
  } catch (error) {
    throw error instanceof Mistake ? error : new Mistake(DAMAGED);
  }
}

/** Reads a whole URL, or just its fragment. */
export function readLink(link: string): Result<LinkState> {
  return catchMistake(() => {
    // Mail and chat wrap long links, and leave the sentence's punctuation on them.
    const fragment = link
      .slice(link.indexOf("#") + 1)
      .replace(/\s|%20|%0[AD]/gi, "")
      .replace(/[.,;:!?)\]>"']{1,8}$/, "");
    const [, version, rest] = /^(\d{1,6})\.(.*)$/.exec(fragment) ?? [];
    if (Number(version) > NEWEST_FORMAT) {
      throw new Mistake(
        `this link has format ${version}, and needs a newer bigstep; this one reads format ${NEWEST_FORMAT}`,
      );
    }
    if (!(Number(version) >= 1) || checkLetters(hashOfText(rest.slice(0, -4))) !== rest.slice(-4))
      throw new Mistake(DAMAGED);
    const parsed = v.safeParse(linkStateSchema, unpack(rest.slice(0, -4)));
    if (!parsed.success || formatOf(parsed.output) !== Number(version)) throw new Mistake(DAMAGED);
    return parsed.output;
  });
}
