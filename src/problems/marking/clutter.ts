import { groupedBy } from "../../text/collections";
import { counted } from "../../text/words";

const FOLDERS = String.raw`__MACOSX|\$RECYCLE\.BIN|\.(?:git|svn|hg|idea|vscode|ipynb_checkpoints|AppleDouble|fseventsd|Spotlight-V100|TemporaryItems|Trash(?:es|-\d+)?)`;
const FILES = String.raw`Thumbs\.db|desktop\.ini|Icon\r|~\$[^/]*|\._[^/]*|\.~lock\.[^/]*|\.[^/]*\.sw[op]|\.(?:DS_Store|localized|directory|gitignore|gitattributes|gitkeep)`;

/** What systems and editors leave in folders and zips. A leading dot is not enough, since a student's file may have one. */
export const CLUTTER = new RegExp(`(?:^|/)(?:(?:${FOLDERS})(?:/|$)|(?:${FILES})$)`, "i");

/** Counts and names the files that were passed over. A system's folder stands for all that is in it. */
export function passedOverText(paths: string[]): string {
  const places = groupedBy(paths, (path) => {
    const match = CLUTTER.exec(path);
    return match ? path.slice(0, match.index + match[0].length) : path;
  });
  const names = [...places].map(([place, inside]) =>
    inside.length > 1 ? `${place} (${counted(inside.length, "file")})` : inside[0],
  );
  return `Passed over ${counted(paths.length, "system file")}: ${names.join(", ")}`;
}
