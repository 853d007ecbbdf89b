// The page and the manual start the service worker with this. The embed never does: the site is its host's.

/** The first charts have the network to themselves for this long. */
const DELAY_MS = 2000;

/** Has the site in `folder` kept for use without a network. Where a browser refuses, it just works online. */
export function keepForOffline(folder: URL): void {
  const register = (): unknown => navigator.serviceWorker?.register(new URL("offline.js", folder));
  setTimeout(() => Promise.resolve().then(register).catch(ignore), DELAY_MS);
}

function ignore(): void {}
