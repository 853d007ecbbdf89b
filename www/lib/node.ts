import type { Endpoint } from "comlink";

/** Gets one of Node's own modules, with no import for a bundler to trip over. Undefined in a browser. */
export const node: NodeJS.Process["getBuiltinModule"] | undefined = globalThis.process?.getBuiltinModule;

interface NodePort {
  postMessage(message: unknown): void;
  on(event: "message", listener: (data: unknown) => void): unknown;
}

/** Gives a port of Node's the interface of a browser's. Its listeners stay for the life of the thread. */
export function nodeEndpoint(port: NodePort): Endpoint {
  return {
    postMessage: (message) => port.postMessage(message),
    addEventListener: (type, listener: EventListener) =>
      port.on("message", (data) => listener(new MessageEvent(type, { data }))),
    removeEventListener() {},
  };
}
