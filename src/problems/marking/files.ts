import type { FileEntry } from "@zip.js/zip.js";
import { grouped, Mistake } from "../../kernel/limits";
import { LIMITS } from "../../text/limits";
import { CLUTTER } from "./clutter";
import { decodedNames } from "./finding/encodings";
import { mailsInBox } from "./finding/mail";

/** A file that was handed in. It is read only when its turn comes. */
export interface HandedFile {
  /** With `/` between folders. A zip counts as a folder. */
  path: string;
  /** It was met in a folder or a zip, and not named by the lecturer. */
  isFound?: boolean;
  /** A system or an editor left it there, so it is named but not read. */
  isClutter?: boolean;
  /** Throws a `Mistake` that says why it cannot be read. */
  bytes(): Promise<Uint8Array>;
}

/** Word processors' files are zips too. These parts hold their text and their links. */
const DOCUMENT_PARTS = /^(word\/document\.xml|word\/_rels\/document\.xml\.rels|content\.xml)$/;
/** Without one of these, a zip that has a student's `content.xml` in it is no document. */
const DOCUMENT_SIGNS = /^(mimetype|META-INF\/manifest\.xml|word\/document\.xml)$/;

/** A Mac adds a file of its own for each, and git many more. */
const MOST_WITH_CLUTTER = 10 * LIMITS.zipFiles;

export function tooLarge(most: number): Mistake {
  return new Mistake(`this file has more than ${grouped(most)} bytes, the limit, so it was not searched`);
}

const isZip = ([p, k, kind]: Uint8Array): boolean => p === 0x50 && k === 0x4b && (kind === 3 || kind === 5);

const fits = ({ uncompressedSize }: FileEntry): boolean => uncompressedSize <= LIMITS.packedFileBytes;

/** A zip's files, which are unpacked one at a time, in memory. Their paths are those inside it. */
async function filesInZip(bytes: Uint8Array, isInner: boolean): Promise<HandedFile[]> {
  const { Uint8ArrayReader, Uint8ArrayWriter, ZipReader } =
    await import("@zip.js/zip.js/lib/zip-core-custom.js");
  const options = { useWebWorkers: false, checkCrc32: true, filenameValidation: "tolerant" } as const;
  const [mostFiles, mostBytes] = isInner
    ? [LIMITS.innerZipFiles, LIMITS.packedFileBytes]
    : [LIMITS.zipFiles, LIMITS.unpackedBytes];
  const tooMany = new Mistake(`this zip has more than ${grouped(mostFiles)} files, the limit`);
  const entries: FileEntry[] = [];
  let [total, count] = [0, 0];
  try {
    for await (const entry of new ZipReader(new Uint8ArrayReader(bytes), options).getEntriesGenerator()) {
      if (entry.directory) continue;
      if (entries.push(entry) > MOST_WITH_CLUTTER) throw tooMany;
      if (CLUTTER.test(entry.filename)) continue;
      if (++count > mostFiles) throw tooMany;
      // The library stops at an entry's stated size, so these sums cannot be cheated.
      if (fits(entry) && (total += entry.uncompressedSize) > mostBytes)
        throw new Mistake(`this zip unpacks to more than ${grouped(mostBytes)} bytes, the limit`);
    }
  } catch (error) {
    throw error instanceof Mistake ? error : new Mistake("this zip is damaged; it may have been cut short");
  }
  const names = decodedNames(
    entries.map(({ filename, filenameUTF8, rawFilename }) =>
      // Some programs claim UTF-8 for a name that is not.
      filenameUTF8 && !filename.includes("\uFFFD") ? new TextEncoder().encode(filename) : rawFilename,
    ),
  );
  const files = entries.flatMap((entry, index): HandedFile[] => {
    // Only now, since the byte of a backslash may be half of a character.
    const path = names[index].replaceAll("\\", "/");
    const read = async (): Promise<Uint8Array> => {
      if (!fits(entry)) throw tooLarge(LIMITS.packedFileBytes);
      if (entry.encrypted) throw new Mistake("this file needs a password");
      return entry.getData(new Uint8ArrayWriter()).catch(() => {
        throw new Mistake("this file could not be unpacked; the zip may be damaged");
      });
    };
    const isFolder = path.endsWith("/") && entry.uncompressedSize === 0;
    const isClutter = CLUTTER.test(path) || CLUTTER.test(entry.filename);
    return isFolder ? [] : [{ path, isFound: true, isClutter, bytes: read }];
  });
  return withWork(files, "", "this zip is empty");
}

/** A folder or a zip with no work in it stands as one file that cannot be read, so that its owner gets a row. */
export function withWork(files: HandedFile[], path: string, complaint: string): HandedFile[] {
  if (files.some(({ isClutter }) => !isClutter)) return files;
  return [...files, { path, bytes: () => Promise.reject(new Mistake(complaint)) }];
}

async function joinedText(parts: HandedFile[]): Promise<Uint8Array> {
  const texts = await Promise.all(parts.map(async (part) => new TextDecoder().decode(await part.bytes())));
  return new TextEncoder().encode(texts.join("\n"));
}

/**
 * The files, with each zip's or mailbox's own in its place, and a word processor's as its XML. It reports how far it has come.
 * `outer` counts the zips and mails that they lie in.
 */
export async function* unpacked(
  files: HandedFile[],
  report: (done: number, total: number) => void = () => undefined,
  outer = 0,
): AsyncGenerator<HandedFile> {
  const pending = files.map((file) => ({ file, depth: outer })).reverse();
  for (let done = 0; pending.length > 0;) {
    report(done, done + pending.length);
    const { file, depth } = pending.pop()!;
    const read = async (): Promise<Uint8Array | HandedFile[]> => {
      if (file.isClutter) return new Uint8Array();
      const bytes = await file.bytes();
      if (!isZip(bytes)) return mailsInBox(bytes) ?? bytes;
      const inner = await filesInZip(bytes, depth > 0);
      const parts = inner.filter(({ path }) => DOCUMENT_PARTS.test(path));
      const isDocument = /\.odt$/i.test(file.path) || inner.some(({ path }) => DOCUMENT_SIGNS.test(path));
      if (parts.length > 0 && isDocument) return joinedText(parts);
      if (depth > 1) throw new Mistake("this zip lies inside two others, and was not opened");
      return inner;
    };
    const contents = read();
    const inner = await contents.catch(() => undefined);
    if (Array.isArray(inner)) {
      const sorted = inner.sort((a, b) => (a.path < b.path ? 1 : -1));
      for (const one of sorted) {
        const path = one.path === "" ? file.path : `${file.path}/${one.path}`;
        pending.push({ file: { ...one, path }, depth: depth + 1 });
      }
    } else {
      done++;
      yield { ...file, bytes: () => contents as Promise<Uint8Array> };
    }
  }
}

export function blobFile(path: string, blob: Blob): HandedFile {
  return {
    path,
    isClutter: CLUTTER.test(path),
    async bytes() {
      if (blob.size > LIMITS.markedBytes) throw tooLarge(LIMITS.markedBytes);
      return new Uint8Array(await blob.arrayBuffer());
    },
  };
}
