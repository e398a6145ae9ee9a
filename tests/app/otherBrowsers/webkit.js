import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { vi } from "vitest";

const ROUTES = {
  Navigate: "POST url",
  Back: "POST back",
  Refresh: "POST refresh",
  NewWindow: "POST window/new",
  SwitchToWindow: "POST window",
  ExecuteScript: "POST execute/sync",
  ElementClick: "POST element/ID/click",
  PerformActions: "POST actions",
  GetWindowHandle: "GET window",
  CloseWindow: "DELETE window",
  SetWindowRect: "POST window/rect",
  TakeScreenshot: "GET screenshot",
};

async function freePort() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** WebKitGTK, which has Safari's engine. */
export async function startWebKit(workspace) {
  // Lets the window be as narrow as a phone.
  writeFileSync(
    join(workspace.folder(".config/gtk-3.0"), "gtk.css"),
    "* { min-width: 0; padding: 0; margin: 0 }",
  );
  const port = await freePort();
  await workspace.start("WebKitWebDriver", [`--port=${port}`, "--host=127.0.0.1"]);

  async function request(method, path, body) {
    const response = await fetch(`http://127.0.0.1:${port}/${path}`, { method, body: JSON.stringify(body) });
    const { value } = await response.json();
    if (!response.ok) throw new Error(`${value.error}: ${value.message}`);
    return value;
  }
  await vi.waitFor(() => request("GET", "status"), 120_000);
  const { sessionId } = await request("POST", "session", { capabilities: {} });
  const session = `session/${sessionId}`;
  return {
    send(command, parameters = {}) {
      const [method, route] = ROUTES[command].split(" ");
      const path = `${session}/${route.replace("ID", parameters.id)}`;
      return request(method, path, method === "POST" ? parameters : undefined);
    },
    downloads: workspace.home,
    quit: () => request("DELETE", session),
  };
}
