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
import { createRoot } from "react-dom/client";
import { App } from "./App";
import { Boundary } from "./chrome/Boundary";
import { listenForKeys } from "./chrome/keys";
import { arrive } from "./store/actions";
import { followAddress } from "./store/address";
import { keepDrafts } from "./store/drafts";
import { startDeriving } from "./store/deriving";
import { followLesson } from "./store/lessonWorker";
import { resumeWork } from "./store/resume";
import { keepTab } from "./store/tab";

function start(): void {
  startDeriving();
  keepDrafts();
  followLesson();
  followAddress((arrival) => void arrive(arrival));
  keepTab();
  resumeWork();
  listenForKeys();
  createRoot(document.getElementById("root")!).render(
    <Boundary>
      <App />
    </Boundary>,
  );

  // The service worker keeps the whole page for use offline. A new version waits until every tab of
  // the old one is closed, so it never interrupts a lecture.
  if (import.meta.env.PROD)
    addEventListener("load", () => navigator.serviceWorker?.register("./sw.js").catch(() => undefined));
}

// In a sandbox without allow-same-origin no worker can start. The text in index.html then stays, and says so.
if (origin !== "null") start();
