import { cpSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";

/** Replaces what is in `folder` with the built page as version `name`, in which every asset has another address. */
export function deploy(folder, name) {
  rmSync(folder, { recursive: true, force: true });
  cpSync("dist/page", folder, { recursive: true });
  const assets = readdirSync(`${folder}/assets`);
  const mentions = new RegExp(assets.map((asset) => asset.replaceAll(".", "\\.")).join("|"), "g");
  for (const file of ["index.html", "sw.js", ...assets.map((asset) => `assets/${asset}`)]) {
    if (!/\.(html|js|css)$/.test(file)) continue;
    const text = readFileSync(`${folder}/${file}`, "utf8").replace(mentions, `${name}-$&`);
    writeFileSync(`${folder}/${file}`, file === "sw.js" ? text.replace('"version":"', `$&${name}-`) : text);
  }
  for (const asset of assets) renameSync(`${folder}/assets/${asset}`, `${folder}/assets/${name}-${asset}`);
}

/** Gives the page there a service worker like the first release's: it answers from its cache alone, and waits its turn. */
export function cacheFirst(folder) {
  const assets = readdirSync(`${folder}/assets`).map((asset) => `assets/${asset}`);
  const files = ["index.html?__WB_REVISION__=1", "icon.svg", ...assets];
  writeFileSync(
    `${folder}/sw.js`,
    `const { scope } = registration;
    oninstall = (event) =>
      event.waitUntil(caches.open("workbox-precache-v2-" + scope).then((cache) => cache.addAll(${JSON.stringify(files)})));
    onactivate = (event) => event.waitUntil(clients.claim());
    onfetch = (event) => {
      const url = event.request.mode === "navigate" ? scope + "index.html" : event.request.url;
      event.respondWith(caches.match(url, { ignoreSearch: true, ignoreVary: true }));
    };`,
  );
}
