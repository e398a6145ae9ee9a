import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdirSync, mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** A temporary home folder, and the programs that run in it. Closing it leaves nothing of either. */
export class Workspace {
  home = mkdtempSync(join(tmpdir(), "bigstep-browser-"));
  #running = [];
  #display;

  folder(name) {
    const path = join(this.home, name);
    mkdirSync(path, { recursive: true });
    return path;
  }

  /** The program gets none of the user's settings, display or proxy. */
  async start(command, args) {
    const env = {
      PATH: process.env.PATH,
      LANG: "C.UTF-8",
      HOME: this.home,
      TMPDIR: this.folder("tmp"),
      XDG_RUNTIME_DIR: this.folder("run"),
      DISPLAY: this.#display,
      // Else GTK starts a message bus, which would outlive it.
      DBUS_SESSION_BUS_ADDRESS: "disabled:",
      NO_AT_BRIDGE: "1",
    };
    const child = spawn(command, args, { env, cwd: this.home, stdio: ["ignore", "pipe", "pipe"] });
    await once(child, "spawn").catch((cause) => {
      throw new Error(`${command} did not start. .ci/run names the packages that are needed.`, { cause });
    });
    child.stdout.resume();
    child.stderr.resume();
    // Its own children hold its output open, so it closes only when they too have gone.
    this.#running.unshift({ child, closed: once(child, "close") });
    return child;
  }

  /** WebKit has no headless mode, and in Firefox's the clipboard takes no picture. */
  async startDisplay() {
    const server = await this.start("Xvfb", "-displayfd 1 -nolisten tcp -screen 0 1440x1000x24".split(" "));
    const [number] = await once(server.stdout, "data");
    this.#display = `:${Number(number)}`;
  }

  async close() {
    for (const { child } of this.#running) child.kill();
    await Promise.all(this.#running.map(({ closed }) => closed));
    rmSync(this.home, { recursive: true, maxRetries: 5 });
  }
}
