/** Starts a module Worker, also when its script is on another origin, which `new Worker` alone refuses. */
export function startWorker(script: string | URL): Worker {
  const url = new URL(script, location.href);
  if (url.origin === globalThis.origin) return new Worker(url, { type: "module" });
  const loader = URL.createObjectURL(new Blob([`import ${JSON.stringify(url.href)};`], { type: "text/javascript" }));
  const worker = new Worker(loader, { type: "module" });
  // Some browsers read the address only after the constructor has returned.
  setTimeout(() => URL.revokeObjectURL(loader), 60_000);
  return worker;
}
