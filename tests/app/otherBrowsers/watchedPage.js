import { cpSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";

/** Runs in the page, at the start of its first script. */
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

/** Copies the built page, and has it list its errors, since WebDriver does not report them. */
export function copyWatchedPage(folder) {
  cpSync("dist/page", folder, { recursive: true });
  const [, name] = /<script [^>]*src="([^"]+)"/.exec(readFileSync(join(folder, "index.html"), "utf8"));
  const script = join(folder, name);
  writeFileSync(script, `(${watch})();\n${readFileSync(script, "utf8")}`);
}
