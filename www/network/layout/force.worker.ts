import { forceLayout } from "./force";
import { byPositions, graphOf, type Order, packed } from "./order";

self.onmessage = ({ data: order }: MessageEvent<Order>): void =>
  self.postMessage(packed(order.given ? byPositions(order, order.given) : forceLayout(graphOf(order))));
