import { overviewWithWork, withoutWork } from "../../../formats/lessonWork";
import { type LinkState, linkTo } from "../../../formats/link";
import { isFramed } from "../../sharing/framing";
import type { Address } from "../kept/address";
import type { Runtime } from "../runtime";
import { currentLesson, problemsIn } from "../selectors";
import type { Homework } from "./homework";

/** The ways in which work leaves the page. */
export interface Sharing {
  /** What whoever shares a link must know, if the page is not published. */
  localWarning: string | undefined;
  /** A lesson's link is for a class, so it leaves out the work that was done in it. */
  link(): string;
  copyLink(): Promise<void>;
  /** `text` is a link to this page, or holds one. */
  copy(text: string, what: string): Promise<void>;
  download(name: string, contents: string | Blob, type: string): void;
  /** All the student's work on the lesson or the exercise, whichever tab it was done in. */
  handIn(): LinkState;
}

/** A name that any system takes for a file. */
export function fileName(words: string | undefined, otherwise: string): string {
  return words?.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "") || otherwise;
}

export function createSharing(
  { get, notify, window }: Runtime,
  address: Address,
  homework: Homework,
): Sharing {
  const { location } = window;
  const localWarning = ["localhost", "127.0.0.1", "[::1]"].includes(location.hostname)
    ? "This page is served from your own computer, so the link opens only there. Publish the page to share it."
    : undefined;

  async function copy(text: string, what: string): Promise<void> {
    try {
      await window.navigator.clipboard.writeText(text);
      notify(localWarning ? `${what} copied. ${localWarning}` : `${what} copied.`, "done");
    } catch {
      notify("The browser did not allow copying. Copy it from here:", "problem", { copy: text });
    }
  }

  function link(): string {
    const { shared } = get();
    return linkTo(location.href, shared.lesson ? withoutWork(shared) : shared);
  }

  return {
    localWarning,
    link,
    copyLink() {
      address.write();
      return copy(link(), "Link");
    },
    copy,
    download(name, contents, type) {
      const href = URL.createObjectURL(new Blob([contents], { type }));
      Object.assign(window.document.createElement("a"), { href, download: name }).click();
      setTimeout(() => URL.revokeObjectURL(href), 60_000);
      // A sandbox that stops a download does not tell the page.
      if (isFramed(window))
        notify(
          "If no file was saved, the page around this one forbids downloads. Copy a link instead, or open that link in a tab of its own. The frame's owner can add allow-downloads to its sandbox.",
        );
    },
    // Every exercise in it counts as begun, so that a page of format 2 shows none of its reader's own work there.
    handIn() {
      homework.refresh();
      const { shared } = get();
      if (!shared.lesson)
        return { ...shared, exercise: { ...shared.exercise!, work: shared.exercise!.work ?? [] } };
      const [whole, read] = [overviewWithWork(shared), currentLesson(get())];
      const answers = whole.lesson!.answers!;
      const blank = (read ? problemsIn(read) : [])
        .filter(({ key }) => !answers.some(({ task }) => task === key))
        .map(({ key }) => ({ task: key, work: [] }));
      return { ...whole, lesson: { ...whole.lesson!, answers: [...answers, ...blank] } };
    },
  };
}
