// Keeps one whole release of the site. A file with a hash in its name never changes, so it comes from the store; any
// other comes from the network while there is one, so that a new release shows at the first reload.

/** Set by scripts/offline.ts. Paths are relative to the site's folder. */
declare const RELEASE: { id: string; files: string[] };
declare const self: ServiceWorkerGlobalScope;

const PATIENCE_MS = 3000;
const DOWNLOADS_AT_ONCE = 4;
const FOLDER = self.registration.scope;
/** Stores are shared by a whole origin, which may have other sites, or this one in another folder. */
const PREFIX = `offpath ${FOLDER} `;
const STORE = PREFIX + RELEASE.id;
const FILES = new Set(RELEASE.files);

const hasHash = (path: string): boolean => /^(docs\/)?assets\//.test(path);

self.addEventListener("install", (event) => event.waitUntil(download().then(() => self.skipWaiting())));

self.addEventListener("activate", (event) => event.waitUntil(self.clients.claim().then(() => dropEarlier(1))));

self.addEventListener("fetch", (event) => {
  const { request } = event;
  const address = request.url.replace(/[?#].*/, "").replace(/\/$/, "/index.html");
  const path = address.slice(FOLDER.length);
  if (request.method !== "GET" || !address.startsWith(FOLDER)) return;
  if (hasHash(path)) event.respondWith(stored(address).then((response) => response ?? fetch(request)));
  else if (FILES.has(path)) event.respondWith(fresh(request, address));
  if (request.mode === "navigate" && FILES.has(path)) event.waitUntil(tidyIfAlone(event.resultingClientId));
});

/** If any file is missing, the earlier release stays, and the next visit goes on from the files that did arrive. */
async function download(): Promise<void> {
  const store = await caches.open(STORE);
  const waiting = [...FILES];
  async function work(): Promise<void> {
    for (let path = waiting.pop(); path !== undefined; path = waiting.pop()) {
      const address = FOLDER + path;
      const known = hasHash(path) ? await stored(address) : undefined;
      const response = known ?? (await fetch(address, { cache: hasHash(path) ? "default" : "no-cache" }));
      if (!response.ok) throw new Error(`${address} answered ${response.status}`);
      // Some hosts redirect x.html to x, and a browser shows no page from an answer that says so.
      await store.put(address, response.redirected ? new Response(await response.blob(), response) : response);
    }
  }
  await Promise.all(Array.from({ length: DOWNLOADS_AT_ONCE }, work));
}

/** A tab that was opened under an earlier release finds its files too. */
function stored(address: string, cacheName?: string): Promise<Response | undefined> {
  return caches.match(address, { cacheName, ignoreVary: true }).catch(() => undefined);
}

async function fresh(request: Request, address: string): Promise<Response> {
  const answer = fetch(request);
  const tooLate = new Promise<undefined>((resolve) => setTimeout(resolve, PATIENCE_MS));
  const response = await Promise.race([answer.catch(() => undefined), tooLate]);
  return response && response.status < 500 ? response : ((await stored(address, STORE)) ?? answer);
}

/** Stores are listed in the order of their making, so a release that is still arriving is left alone. */
async function dropEarlier(keep: number): Promise<void> {
  const names = (await caches.keys()).filter((name) => name.startsWith(PREFIX));
  const earlier = names.slice(0, Math.max(0, names.indexOf(STORE) - keep));
  await Promise.all(earlier.map((name) => caches.delete(name)));
}

/** Once the only tab is one that has just been loaded, nothing needs an earlier release. */
async function tidyIfAlone(clientId: string): Promise<void> {
  await self.clients.get(clientId);
  const tabs = await self.clients.matchAll({ type: "window" });
  if (tabs.every(({ id }) => id === clientId)) await dropEarlier(0);
}
