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
import { keepOffline } from "./offline/keepOffline";
import { arrive } from "./store/actions";
import { followAddress } from "./store/address";
import { keepDrafts } from "./store/drafts";
import { startDeriving } from "./store/deriving";
import { followLesson } from "./store/lessonWorker";
import { resumeWork } from "./store/resume";
import { keepTab } from "./store/tab";
import { restoreTheme } from "./store/theme";

/** The state comes first and without React's DOM, so that the worker derives while the rest of the page starts. */
async function start(): Promise<void> {
  startDeriving();
  keepDrafts();
  followLesson();
  followAddress((arrival) => void arrive(arrival));
  keepTab();
  resumeWork();
  listenForKeys();
  restoreTheme();
  (await import("./draw")).draw();
  if (import.meta.env.PROD) await keepOffline(import.meta.url);
}

// In a sandbox without allow-same-origin no worker can start. The text in index.html then stays, and says so.
if (origin !== "null") void start();
