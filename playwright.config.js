import { defineConfig } from "@playwright/test";
import { findBrowser } from "./tests/app/support/findBrowser.js";

export default defineConfig({
  testDir: "tests/app",
  testMatch: "*.spec.js",
  fullyParallel: true,
  forbidOnly: true,
  // A test often waits for the page, so two workers would not keep two cores busy.
  workers: 4,
  timeout: 420_000,
  expect: { timeout: 20_000 },
  reporter: "line",
  use: {
    viewport: { width: 1440, height: 900 },
    actionTimeout: 20_000,
    serviceWorkers: "block",
    launchOptions: await findBrowser(),
  },
});
