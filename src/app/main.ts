import "@fontsource-variable/inter/wght.css";
import "@fontsource-variable/jetbrains-mono/wght.css";
import "katex/dist/katex.css";
import "./styles/base.css";
import "./styles/layout.css";
import "./styles/chrome.css";
import "./styles/derivation.css";
import "./styles/figures.css";
import "./styles/editor.css";
import "./styles/states.css";
import "./styles/panels.css";
import "./styles/timeline.css";
import "./styles/rules.css";
import "./styles/lecture.css";
import "./styles/exercise.css";
import "./styles/lesson.css";
import "./styles/marking.css";
import "./styles/export.css";
import { listenForKeys } from "./chrome/keys";
import { restoreTheme } from "./chrome/theme";
import { Engine } from "./worker/engine";
import { createWorkspace } from "./workspace/workspace";

/** In milliseconds: the editor, and the first steps, come before some four megabytes for later. */
const PAUSE = 1500;

/** Has the service worker keep this version of the page, which `script` stands for. */
async function keepOffline(script: string): Promise<void> {
  await new Promise((resolve) => setTimeout(resolve, PAUSE));
  try {
    const registration = await navigator.serviceWorker.register("./sw.js");
    await registration.update();
    (registration.installing ?? registration.waiting ?? registration.active)?.postMessage(script);
  } catch {
    // Offline, or in a browser or a frame that has no service workers. The page works without.
  }
}

/** The state comes first and without React's DOM, so that the worker derives while the rest of the page starts. */
async function start(): Promise<void> {
  const workspace = createWorkspace({ window, startEngine: (onDeath) => new Engine(onDeath) });
  workspace.followAddress();
  listenForKeys(workspace);
  restoreTheme(workspace.storage);
  (await import("./draw")).draw(workspace, document.getElementById("root")!);
  if (import.meta.env.PROD) await workspace.chrome.firstPicture.then(() => keepOffline(import.meta.url));
}

// In a sandbox without allow-same-origin no worker can start. The text in index.html then stays, and says so.
if (origin !== "null") void start();
