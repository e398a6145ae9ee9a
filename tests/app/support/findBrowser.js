import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { chromium } from "@playwright/test";

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "microsoft-edge"];
const USUAL_PLACES = [
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
  "C:\\Program Files (x86)\\Microsoft\\Edge\\Application\\msedge.exe",
];
/** A whole Chromium would load its address bar's two pages for every test. This list replaces Playwright's, so it repeats that. */
const UNUSED_FEATURES = `WebUIOmniboxPopup WebUIOmniboxAimPopup
  AimEnabled AvoidCorsURLLoaderRestartOnRedirect AvoidUnnecessaryBeforeUnloadCheckSync
  DestroyProfileOnBrowserClose HttpsFirstBalancedModeAutoEnable HttpsUpgrades LensOverlay MediaRouter
  NetworkTimeServiceQuerying OptimizationHints PaintHolding PreconnectToSearch
  SuppressFullscreenFromUnfocusedView TcpPortRandomizationWin ThirdPartyStoragePartitioning
  msEdgeUpdateLaunchServicesPreferredVersion msForceBrowserSignIn`;
const args = [
  `--disable-features=${UNUSED_FEATURES.split(/\s+/)}`,
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--disable-quic",
];

/** Chromium ships in this package. */
async function packagedBrowser() {
  // Only under this setting does it unpack its system libraries too, which a bare machine lacks.
  process.env.AWS_EXECUTION_ENV ??= "AWS_Lambda_nodejs20.x";
  const { default: packaged } = await import("@sparticuz/chromium");
  return { executablePath: await packaged.executablePath(), args };
}

/** Launch options for the browser that BIGSTEP_BROWSER names, else an installed one, else the packaged one. */
export async function findBrowser() {
  const named = process.env.BIGSTEP_BROWSER;
  if (named === "packaged") return packagedBrowser();
  if (named && !existsSync(named)) throw new Error(`BIGSTEP_BROWSER names ${named}, which does not exist.`);
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = COMMANDS.flatMap((command) => folders.map((folder) => join(folder, command)));
  const executablePath =
    named || [...onPath, ...USUAL_PLACES, chromium.executablePath()].find((path) => existsSync(path));
  if (executablePath) return { executablePath, args };
  if (process.platform === "linux" && process.arch === "x64") return packagedBrowser();
  throw new Error("No browser was found. Install Chrome or Chromium, or set BIGSTEP_BROWSER to one's path.");
}
