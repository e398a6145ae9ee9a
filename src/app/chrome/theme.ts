import type { KeptStorage } from "../workspace/kept/storage";

// The page follows the system, unless the user picks the other theme, as for a projector.

const KEY = "bigstep.theme";

const systemTheme = (): string => (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light");

function apply(theme: unknown): void {
  document.documentElement.dataset.theme = theme === "light" || theme === "dark" ? theme : "";
}

export function restoreTheme(storage: KeptStorage): void {
  apply(storage.read("localStorage", KEY));
}

export function toggleTheme(storage: KeptStorage): void {
  const other = (document.documentElement.dataset.theme || systemTheme()) === "dark" ? "light" : "dark";
  const chosen = other === systemTheme() ? undefined : other;
  apply(chosen);
  storage.write("localStorage", KEY, chosen);
}
