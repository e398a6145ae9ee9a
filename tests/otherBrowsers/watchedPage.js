import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Runs in the page, before its own scripts. */
function watch() {
  const faults = (window.faults = []);
  // Firefox declines to preload a module that it has. One that is really missing fails at its import.
  const onError = ({ message, target }) =>
    target.rel === "modulepreload" || faults.push(message ?? target.outerHTML);
  addEventListener("error", onError, true);
  addEventListener("unhandledrejection", ({ reason }) => faults.push(String(reason)));
  addEventListener("securitypolicyviolation", ({ blockedURI }) => faults.push(`blocked ${blockedURI}`));
  console.error = (...parts) => faults.push(parts.join(" "));
}

/** Copies the built page, with a script that lists its errors, since WebDriver does not report them. */
export function copyWatchedPage(folder) {
  cpSync("dist/page", folder, { recursive: true });
  writeFileSync(join(folder, "watch.js"), `(${watch})();`);
  const page = join(folder, "index.html");
  writeFileSync(page, readFileSync(page, "utf8").replace("<script", '<script src="watch.js"></script>$&'));
}
