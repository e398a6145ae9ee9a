export const DEFAULT_PORT = 8008;

/** A browser keeps drafts by origin, so `serve` and the links that point at it must spell it alike. */
export const localAddress = (port: number): string => `http://localhost:${port}/`;
