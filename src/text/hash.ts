/** FNV-1a, one character at a time. Links and stored work depend on its values. */
export const HASH_START = 0x811c9dc5;

export function hashWith(hash: number, code: number): number {
  return Math.imul(hash ^ code, 0x01000193) >>> 0;
}

export function hashOfText(text: string): number {
  let hash = HASH_START;
  for (let index = 0; index < text.length; index++) hash = hashWith(hash, text.charCodeAt(index));
  return hash;
}
