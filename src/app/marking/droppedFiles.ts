export interface Dropped {
  path: string;
  file: File;
}

const pathOf = ({ fullPath }: FileSystemEntry): string => fullPath.replace(/^\//, "");

async function filesAt(entry: FileSystemEntry): Promise<Dropped[]> {
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) =>
      (entry as FileSystemFileEntry).file(resolve, reject),
    );
    return [{ path: pathOf(entry), file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const files: Dropped[] = [];
  // A folder is listed a hundred entries at a time.
  for (;;) {
    const some = await new Promise<FileSystemEntry[]>((resolve, reject) =>
      reader.readEntries(resolve, reject),
    );
    if (some.length === 0) return files;
    files.push(...(await Promise.all(some.map(filesOrNothing))).flat());
  }
}

/** What cannot be read stands as an empty file, so that it gets a row and stops nothing. */
function filesOrNothing(entry: FileSystemEntry): Promise<Dropped[]> {
  return filesAt(entry).catch(() => [{ path: pathOf(entry), file: new File([], entry.name) }]);
}

export const asDropped = (file: File): Dropped => ({ path: file.name, file });

/** The dropped files, and those in the dropped folders. It must be called during the drop. */
export async function droppedFiles({ items }: DataTransfer): Promise<Dropped[]> {
  const lists = [...items].map((item) => {
    const [entry, file] = [item.webkitGetAsEntry(), item.getAsFile()];
    return entry?.isDirectory ? filesOrNothing(entry) : file ? [asDropped(file)] : [];
  });
  return (await Promise.all(lists)).flat();
}
