import { once } from "node:events";
import { existsSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import sirv from "sirv";
import { localAddress } from "./address";
import { misuse } from "./badInput";

/** Not `localhost`, which may mean IPv6 alone: drafts that were made at this address must stay in reach. */
const LOOPBACK = "127.0.0.1";

export async function serve({ port }: { port: number }): Promise<void> {
  const page = fileURLToPath(new URL(/* @vite-ignore */ "../page/", import.meta.url));
  if (!existsSync(page)) throw misuse("the page has not been built; run `npm run build`");
  // sirv lists the folder once, and serves nothing that is not on the list.
  const files = sirv(page, { etag: true, maxAge: 0 });
  const server = createServer((request, response) => files(request, response));
  try {
    await once(server.listen(port, LOOPBACK), "listening");
  } catch (error) {
    const { code, message } = error as NodeJS.ErrnoException;
    throw misuse(`${code === "EADDRINUSE" ? `port ${port} is in use` : message}; choose another with --port`);
  }
  console.log(`Serving bigstep at ${localAddress((server.address() as AddressInfo).port)} (Ctrl+C stops it)`);
}
