import { once } from "node:events";
import { createServer } from "node:http";
import sirv from "sirv";

const FOLDER = "/courses/semantics/";

/** Serves the built page on loopback, from a folder, as a course's static host would. */
export async function startSite(root = "dist/page") {
  const files = sirv(root, { dev: true });
  const server = createServer((request, response) => {
    if (!request.url.startsWith(FOLDER)) return response.writeHead(404).end();
    request.url = request.url.slice(FOLDER.length - 1);
    return files(request, response);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  return {
    url: `http://127.0.0.1:${server.address().port}${FOLDER}`,
    stop() {
      server.closeAllConnections();
      server.close();
    },
  };
}
