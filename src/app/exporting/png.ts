/** Within what every browser's canvas can hold. */
const LONGEST_SIDE = 16_000;
const MOST_PIXELS = 16_000_000;
const SHARPNESS = 3;
/** Below this, the type is too small to read. */
const LEAST_SCALE = 0.6;

/** Nothing if the picture is too large for a legible PNG. */
export async function pngOf(svg: string): Promise<Blob | undefined> {
  const image = new Image();
  image.src = URL.createObjectURL(new Blob([svg], { type: "image/svg+xml" }));
  await image.decode().finally(() => URL.revokeObjectURL(image.src));
  const { naturalWidth: width, naturalHeight: height } = image;
  const scale = Math.min(
    SHARPNESS,
    LONGEST_SIDE / Math.max(width, height),
    Math.sqrt(MOST_PIXELS / (width * height)),
  );
  if (scale < LEAST_SCALE) return undefined;
  const canvas = new OffscreenCanvas(Math.floor(width * scale), Math.floor(height * scale));
  canvas.getContext("2d")!.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob({ type: "image/png" });
}

/** Safari allows the write only during the click, so the item gets a picture that is still being drawn. */
export function copyPicture(picture: Promise<Blob | undefined>): Promise<void> {
  const png = picture.then((blob) => blob ?? Promise.reject(new RangeError("There is no picture.")));
  // A write that is refused never asks for it.
  png.catch(() => undefined);
  return navigator.clipboard.write([new ClipboardItem({ "image/png": png })]);
}
