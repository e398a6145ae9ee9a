import { LIMITS } from "../core/limits";
import { Mistake } from "../core/problem";
import { grouped } from "../core/text/words";
import { CLUTTER } from "./clutter";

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

export function tooLarge(most: number): Mistake {
  return new Mistake(`this file has more than ${grouped(most)} bytes, the limit, so it was not searched`);
}

const isZip = ([p, k, kind]: Uint8Array): boolean => p === 0x50 && k === 0x4b && (kind === 3 || kind === 5);

/** A zip's files, which are unpacked one at a time, in memory. Their paths are those inside it. */
async function filesInZip(bytes: Uint8Array, isInner: boolean): Promise<HandedFile[]> {
  const { Uint8ArrayReader, Uint8ArrayWriter, ZipReader } =
    await import("@zip.js/zip.js/lib/zip-core-custom.js");
  const options = { useWebWorkers: false, checkCrc32: true, filenameValidation: "tolerant" } as const;
  const [mostFiles, mostBytes] = isInner
    ? [LIMITS.innerZipFiles, LIMITS.packedFileBytes]
    : [LIMITS.zipFiles, LIMITS.unpackedBytes];
  const files: HandedFile[] = [];
  let total = 0;
  try {
    for await (const entry of new ZipReader(new Uint8ArrayReader(bytes), options).getEntriesGenerator()) {
      const path = entry.filename.replaceAll("\\", "/");
      if (entry.directory || (CLUTTER.test(path) && !DOCUMENT_PARTS.test(path))) continue;
      // The library stops at an entry's stated size, so these sums cannot be cheated.
      const fits = entry.uncompressedSize <= LIMITS.packedFileBytes;
      if (fits && (total += entry.uncompressedSize) > mostBytes)
        throw new Mistake(`this zip unpacks to more than ${grouped(mostBytes)} bytes, the limit`);
      const read = async (): Promise<Uint8Array> => {
        if (!fits) throw tooLarge(LIMITS.packedFileBytes);
        if (entry.encrypted) throw new Mistake("this file needs a password");
        return entry.getData(new Uint8ArrayWriter()).catch(() => {
          throw new Mistake("this file could not be unpacked; the zip may be damaged");
        });
      };
      if (files.push({ path, isFound: true, bytes: read }) > mostFiles)
        throw new Mistake(`this zip has more than ${grouped(mostFiles)} files, the limit`);
    }
  } catch (error) {
    throw error instanceof Mistake ? error : new Mistake("this zip is damaged; it may have been cut short");
  }
  if (files.length === 0) throw new Mistake("this zip is empty");
  return files;
}

async function joinedText(parts: HandedFile[]): Promise<Uint8Array> {
  const texts = await Promise.all(parts.map(async (part) => new TextDecoder().decode(await part.bytes())));
  return new TextEncoder().encode(texts.join("\n"));
}

/** The files, with each zip's own in its place, and a word processor's as its text. It reports how far it has come. */
export async function* unpacked(
  files: HandedFile[],
  report: (done: number, total: number) => void = () => undefined,
): AsyncGenerator<HandedFile> {
  const pending = files.map((file) => ({ file, depth: 0 })).reverse();
  for (let done = 0; pending.length > 0;) {
    report(done, done + pending.length);
    const { file, depth } = pending.pop()!;
    const read = async (): Promise<Uint8Array | HandedFile[]> => {
      const bytes = await file.bytes();
      if (!isZip(bytes)) return bytes;
      const inner = await filesInZip(bytes, depth > 0);
      const parts = inner.filter(({ path }) => DOCUMENT_PARTS.test(path));
      if (parts.length > 0) return joinedText(parts);
      if (depth > 1) throw new Mistake("this zip lies inside two others, and was not opened");
      return inner;
    };
    const contents = read();
    const inner = await contents.catch(() => undefined);
    if (Array.isArray(inner)) {
      const sorted = inner.sort((a, b) => (a.path < b.path ? 1 : -1));
      for (const one of sorted)
        pending.push({ file: { ...one, path: `${file.path}/${one.path}` }, depth: depth + 1 });
    } else {
      done++;
      yield { ...file, bytes: () => contents as Promise<Uint8Array> };
    }
  }
}

export function blobFile(path: string, blob: Blob): HandedFile {
  return {
    path,
    async bytes() {
      if (blob.size > LIMITS.markedBytes) throw tooLarge(LIMITS.markedBytes);
      return new Uint8Array(await blob.arrayBuffer());
    },
  };
}
