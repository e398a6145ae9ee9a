import { vi } from "vitest";
import * as lessons from "../../../src/app/worker/lessons.ts";
import { createWorkspace } from "../../../src/app/workspace/workspace.ts";
import { builtInExamples } from "../../../src/languages/gallery.ts";
import { languageCache } from "../../../src/languages/library.ts";
import { languageInfo } from "../../../src/view/scenes/rules.ts";
import * as diagnosis from "../../../src/languages/otherLanguage.ts";

// As much of a browser as a workspace needs: storage, tabs and their histories. Its workers read rules and
// lessons, but derive nothing. It needs fake timers.

export const PAGE = "https://course.example/bigstep/";

const load = languageCache(8);

function storageOver(items, onChange = () => undefined) {
  const methods = {
    getItem: (key) => items[key] ?? null,
    setItem: (key, text) => onChange((items[key] = text)),
    removeItem: (key) => onChange(delete items[key]),
  };
  return new Proxy(items, { get: (_, name) => methods[name] });
}

class Tab {
  entries = [];
  index = -1;
  session = {};
  /** Another tab has written to the storage, and this one has not been told yet. */
  isBehind = false;

  constructor(browser) {
    this.browser = browser;
  }

  get shared() {
    return this.workspace.get().shared;
  }

  #push(entry) {
    this.entries.splice(++this.index, Infinity, entry);
  }

  #load(type) {
    const entry = () => this.entries[this.index];
    const history = {
      get state() {
        return entry().state;
      },
      replaceState: (state, _, url = entry().url) =>
        Object.assign(entry(), { url, state: structuredClone(state) }),
      pushState: (state, _, url) => this.#push({ url, state: structuredClone(state), page: entry().page }),
    };
    const tell = () => this.browser.tabs.forEach((tab) => (tab.isBehind ||= tab !== this));
    this.window = Object.assign(new EventTarget(), {
      history,
      location: new Proxy({}, { get: (_, part) => new URL(entry().url)[part] }),
      localStorage: storageOver(this.browser.local, tell),
      sessionStorage: storageOver(this.session),
      performance: { getEntriesByType: () => [{ type }] },
      document: { documentElement: {} },
      scrollTo: () => undefined,
      requestAnimationFrame: () => undefined,
    });
    this.workspace = this.startWorkspace();
    this.workspace.followAddress();
  }

  startWorkspace() {
    return createWorkspace({ window: this.window, startEngine: () => this.browser.startEngine() });
  }

  #fire(type) {
    this.window.dispatchEvent(new Event(type));
  }

  #unload() {
    if (!this.workspace) return;
    this.#fire("pagehide");
    this.workspace.close();
  }

  /** From another site, such as the course's; or, `inPage`, by pasting it over the address. */
  visit(url, inPage = false) {
    if (!inPage) this.#unload();
    this.#push({ url, state: null, page: inPage ? this.entries[this.index].page : {} });
    if (inPage) this.#fire("popstate");
    else this.#load("navigate");
  }

  reload() {
    this.#unload();
    this.#load("reload");
  }

  go(by) {
    const [from, to] = [this.entries[this.index], this.entries[this.index + by]];
    if (!to) return;
    if (from.page !== to.page) this.#unload();
    this.index += by;
    if (from.page === to.page) this.#fire("popstate");
    else this.#load("back_forward");
  }

  catchUp() {
    if (this.isBehind) this.#fire("storage");
    this.isBehind = false;
  }

  close() {
    this.#unload();
    this.browser.tabs.splice(this.browser.tabs.indexOf(this), 1);
  }
}

export class SimulatedBrowser {
  local = {};
  tabs = [];
  #pending = new Set();

  async open(url) {
    const tab = new Tab(this);
    this.tabs.push(tab);
    tab.visit(url);
    await this.settle();
    return tab;
  }

  /** Waits for the workers' answers, but lets no time pass. */
  async settle() {
    do {
      await Promise.all(this.#pending);
      await vi.dynamicImportSettled();
    } while (this.#pending.size > 0);
  }

  startEngine() {
    const remote = (functions) =>
      Object.fromEntries(
        Object.entries(functions).map(([name, call]) => [
          name,
          (...args) => {
            const answer = Promise.resolve(call(...args)).finally(() => this.#pending.delete(answer));
            this.#pending.add(answer);
            return answer.then((value) => (engine.isStopped ? new Promise(() => undefined) : value));
          },
        ]),
      );
    const engine = {
      stop: () => (engine.isStopped = true),
      api: remote({
        async describe(request) {
          const [language, examples] = await Promise.all([load(request), builtInExamples(request.language)]);
          return language.ok ? { ok: true, value: languageInfo(language.value, examples) } : language;
        },
        derive: () => ({ ok: false, diagnostics: [] }),
        diagnose: () => [],
        sideJob: (job) => remote({ lessons, diagnosis }[job]),
      }),
    };
    return engine;
  }
}
