/** In milliseconds: a lesson may have none, and a worker may fail. */
const LONGEST_WAIT = 4000;

let isNoted = false;
let notePicture!: () => void;
const drawn = new Promise<void>((resolve) => {
  notePicture = resolve;
  setTimeout(resolve, LONGEST_WAIT);
});

/** Whatever is not needed for the first derivation waits for this. */
export const firstPicture = (): Promise<void> => drawn;

/** Call it once a picture, or a mistake or a progress bar in its place, is in the DOM. It counts when that has been painted. */
export function noteFirstPicture(): void {
  if (!isNoted) requestAnimationFrame(() => setTimeout(notePicture));
  isNoted = true;
}
