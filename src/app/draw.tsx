import { createRoot } from "react-dom/client";
import { App } from "./App";
import { Boundary } from "./chrome/Boundary";

export function draw(): void {
  createRoot(document.getElementById("root")!).render(
    <Boundary>
      <App />
    </Boundary>,
  );
}
