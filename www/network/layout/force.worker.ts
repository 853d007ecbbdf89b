import { forceLayout } from "./force";
import type { Graph } from "./point";

self.onmessage = (event: MessageEvent<Graph>): void => self.postMessage(forceLayout(event.data));
