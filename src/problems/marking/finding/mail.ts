import type { HandedFile } from "../files";

const HEADERS =
  /^(?:From .*\n)?(?:[\w-]+:.*\n(?:[ \t].*\n)*)*?(?:MIME-Version|Content-Type|Content-Transfer-Encoding|Message-ID):/i;
const MAILBOX_LINE = /^From \S+ .*\d\d:\d\d.*\r?\n(?=[\w-]+:)/gm;

export interface Mail {
  sender?: string;
  text: string;
  html: string;
  /** Their paths are their names. */
  attachments: HandedFile[];
}

/** Nothing, if the file is no saved mail. */
export async function mailIn(source: string, bytes: Uint8Array): Promise<Mail | undefined> {
  if (!HEADERS.test(source.slice(0, 100_000))) return undefined;
  const { default: PostalMime } = await import("postal-mime");
  const mail = await PostalMime.parse(bytes, { forceRfc822Attachments: true }).catch(() => undefined);
  if (!mail) return undefined;
  return {
    sender: mail.from?.address || undefined,
    text: (mail.text ?? "").replace(/\r\n?/g, "\n"),
    html: (mail.html ?? "").replace(/\r\n?/g, "\n"),
    attachments: mail.attachments.map(({ filename, content, related, mimeType }, index) => ({
      path: filename?.replaceAll("/", "_") || `attachment ${index + 1}`,
      // A signature brings its logo and its seal.
      isClutter: (related && mimeType.startsWith("image/")) || mimeType.endsWith("signature"),
      bytes: async () =>
        typeof content === "string" ? new TextEncoder().encode(content) : new Uint8Array(content),
    })),
  };
}

/** The mails of an mbox file, numbered from 1. Nothing, unless there are several. */
export function mailsInBox(bytes: Uint8Array): HandedFile[] | undefined {
  // In Latin-1 a character is a byte, so the offsets agree.
  const latin = new TextDecoder("latin1");
  if (latin.decode(bytes.subarray(0, 5)) !== "From ") return undefined;
  const starts = [...latin.decode(bytes).matchAll(MAILBOX_LINE)].map(({ index }) => index);
  if (starts.length < 2 || starts[0] > 0) return undefined;
  return starts.map((start, index) => ({
    path: `${index + 1}.eml`,
    isFound: true,
    bytes: async () => bytes.subarray(start, starts[index + 1]),
  }));
}
