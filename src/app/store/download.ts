import { isFramed } from "./framing";
import { notify } from "./store";

export function download(name: string, contents: Blob): void {
  const href = URL.createObjectURL(contents);
  Object.assign(document.createElement("a"), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
  // A sandbox that stops a download does not tell the page.
  if (isFramed)
    notify(
      "If no file was saved, the page around this one forbids downloads. Copy a link instead, or open that link in a tab of its own. The frame's owner can add allow-downloads to its sandbox.",
    );
}

/** A name that any system takes for a file. */
export function fileName(words: string | undefined, otherwise: string): string {
  return words?.replace(/[^\p{L}\p{N}]+/gu, "-").replace(/^-|-$/g, "") || otherwise;
}
