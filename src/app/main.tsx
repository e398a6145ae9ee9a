import "@fontsource-variable/inter/wght.css";
import "@fontsource-variable/jetbrains-mono/wght.css";
import "katex/dist/katex.css";
import "./styles/base.css";
import "./styles/layout.css";
import "./styles/chrome.css";
import "./styles/derivation.css";
import "./styles/editor.css";
import "./styles/panels.css";
import "./styles/timeline.css";
import "./styles/rules.css";
import { createRoot } from "react-dom/client";
import { App } from "./App";
import { Boundary } from "./chrome/Boundary";
import { listenForKeys } from "./chrome/keys";
import { arrive } from "./store/actions";
import { followAddress } from "./store/address";
import { startDeriving } from "./store/deriving";

startDeriving();
followAddress((arrival) => void arrive(arrival));
listenForKeys();
createRoot(document.getElementById("root")!).render(
  <Boundary>
    <App />
  </Boundary>,
);
