// The page's address is answered from the network, so a deploy shows at the next load; from the cache only if
// that fails. A new service worker takes over at once, and fills its cache afterwards. Older caches stay while
// another tab is open, so a lecture in an older version keeps all its parts.

/** The build puts it in front. All but the page itself have a hash in their names, or never change. */
declare const RELEASE: { version: string; page: string; files: string[] };

interface Lasting {
  waitUntil(work: Promise<unknown>): void;
}

interface Events {
  install: Lasting;
  activate: Lasting;
  message: Lasting & { data: unknown };
  fetch: { request: Request; respondWith(response: Promise<Response>): void };
}

// TypeScript's own types for workers cannot be used beside those for pages.
const worker = self as unknown as {
  registration: { scope: string };
  clients: { claim(): Promise<void>; matchAll(options: object): Promise<{ url: string }[]> };
  skipWaiting(): Promise<void>;
  addEventListener<Type extends keyof Events>(type: Type, listener: (event: Events[Type]) => void): void;
};

/** In milliseconds: a lecture hall's network may neither answer nor fail. */
const PATIENCE = 3000;
const AT_ONCE = 4;

const { scope } = worker.registration;
const PAGE = `${scope}index.html`;
const OWN_CACHE = `bigstep ${scope} ${RELEASE.version}`;
const FILES = new Set(RELEASE.files.map((file) => scope + file));

/** The newest first. The host may serve other copies from other folders. The first release used Workbox. */
async function ourCaches(): Promise<string[]> {
  const isOurs = (name: string): boolean =>
    name.startsWith(`bigstep ${scope} `) || name === `workbox-precache-v2-${scope}`;
  return (await caches.keys()).filter(isOurs).reverse();
}

async function cached(url: string): Promise<Response | undefined> {
  for (const cacheName of await ourCaches()) {
    const response = await caches.match(url, { cacheName, ignoreSearch: true, ignoreVary: true });
    if (response) return response;
  }
  return undefined;
}

async function page(request: Request): Promise<Response> {
  const fetched = fetch(new Request(request, { cache: "no-cache" }));
  const inTime = await Promise.race([
    fetched.catch(() => undefined),
    new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE)),
  ]);
  return inTime && inTime.status < 500 ? inTime : ((await cached(PAGE)) ?? fetched);
}

/** The page goes in last, so a cache that has it is whole. One that was cut short goes on at the next visit. */
async function fill(): Promise<void> {
  const cache = await caches.open(OWN_CACHE);
  if (await cache.match(PAGE)) return;
  const missing = [...FILES];
  const fetchSome = async (): Promise<void> => {
    for (let url = missing.pop(); url; url = missing.pop()) {
      if (await cache.match(url, { ignoreVary: true })) continue;
      const response = (await cached(url)) ?? (await fetch(url));
      // Some hosts answer any address with the page.
      if (!response.ok || response.headers.get("content-type")?.includes("html"))
        throw new Error(`${url} is not there`);
      await cache.put(url, response);
    }
  };
  await Promise.all(Array.from({ length: AT_ONCE }, fetchSome));
  await cache.put(
    PAGE,
    new Response(RELEASE.page, { headers: { "content-type": "text/html; charset=utf-8" } }),
  );
}

/** `script` is that of the page that asks. */
async function keep(script: unknown): Promise<void> {
  await fill();
  const windows = await worker.clients.matchAll({ type: "window", includeUncontrolled: true });
  if (!FILES.has(script as string) || windows.filter(({ url }) => url.startsWith(scope)).length > 1) return;
  for (const name of await ourCaches()) if (name !== OWN_CACHE) await caches.delete(name);
}

worker.addEventListener("install", (event) => event.waitUntil(worker.skipWaiting()));
worker.addEventListener("activate", (event) => event.waitUntil(worker.clients.claim()));
worker.addEventListener("message", (event) => event.waitUntil(keep(event.data).catch(() => undefined)));
worker.addEventListener("fetch", (event) => {
  const { request } = event;
  const address = request.url.replace(/[?#].*/s, "");
  if (request.method !== "GET") return;
  // Other pages in the host's folder are not ours to answer for.
  if (address === scope || address === PAGE) event.respondWith(page(request));
  else if (FILES.has(address) || address.startsWith(`${scope}assets/`))
    event.respondWith(cached(address).then((response) => response ?? fetch(request)));
});

export {};
