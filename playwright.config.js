import { defineConfig } from "@playwright/test";
import { findBrowser } from "./tests/app/support/findBrowser.js";

export default defineConfig({
  testDir: "tests/app",
  testMatch: "*.spec.js",
  fullyParallel: true,
  forbidOnly: true,
  workers: 2,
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
