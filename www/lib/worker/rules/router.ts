// The `router` that a user's code is given. docs/own-rules.md describes it.

import { Ask } from "../../../generated/offpath";
import { delay, illegal, nameParts, number } from "./arguments";

export interface NodeFacts {
  name: string;
  capacity: number;
  degree: number;
}

/** Puts a question to the core, or has it take an action. NaN says that there is no such neighbour or route. */
export type AskCore = (ask: Ask, a?: number, b?: number, c?: number, d?: number, e?: number) => number;

/** What the routers of one rule share. */
export interface Session {
  nodes: NodeFacts[];
  /** Set while a hook runs. */
  call?: { node: number; ask: AskCore; hasInterest: boolean };
  explanation: string;
  /** The core's tickets for the downloads that `onDownload` has been shown. */
  tickets: WeakMap<object, [number, number]>;
}

export function random({ call }: Session): number {
  const draw = call?.ask(Ask.Random) ?? Number.NaN;
  if (Number.isNaN(draw)) throw new Error("random: only a strategy's hooks and shouldStore may draw");
  return draw;
}

/** What both a decision and a strategy know of their router. */
export class CacheRouter {
  readonly name: string;
  readonly cacheCapacity: number;
  readonly degree: number;
  state: object = {};
  readonly #session: Session;

  constructor(
    readonly id: number,
    session: Session,
  ) {
    const facts = session.nodes[id] as NodeFacts;
    this.name = facts.name;
    this.cacheCapacity = facts.capacity;
    this.degree = facts.degree;
    this.#session = session;
  }

  random(): number {
    return random(this.#session);
  }

  nameOf(node: number): string {
    return this.#session.nodes[checkedNode("nameOf", node, this.#session)]?.name ?? "";
  }
}

function checkedNode(action: string, node: number, { nodes }: Session): number {
  const fits = Number.isInteger(node) && node >= 0 && node < nodes.length;
  return fits ? node : illegal(action, `a node must be a number from 0 to ${nodes.length - 1}`, node);
}

const orInfinity = (value: number): number => (Number.isNaN(value) ? Number.POSITIVE_INFINITY : value);

export class StrategyRouter extends CacheRouter {
  readonly #table = new Map<unknown, unknown>();
  readonly #id: number;
  readonly #session: Session;

  constructor(id: number, session: Session) {
    super(id, session);
    this.#id = id;
    this.#session = session;
  }

  get table(): Map<unknown, unknown> {
    return this.#table;
  }

  get nowMs(): number {
    return this.#core("nowMs")(Ask.Now);
  }

  get measured(): boolean {
    return this.#core("measured")(Ask.IsMeasured) !== 0;
  }

  get pitEntries(): number {
    return this.#core("pitEntries")(Ask.PitEntries);
  }

  get neighbours(): number[] {
    const ask = this.#core("neighbours");
    const found: number[] = [];
    for (let next = ask(Ask.Neighbour, 0); !Number.isNaN(next); next = ask(Ask.Neighbour, found.length))
      found.push(next);
    return found;
  }

  holds(name: string): boolean {
    return this.#core("holds")(Ask.Holds, ...nameParts("holds", name)) !== 0;
  }

  nextHop(destination: number): number | null {
    const next = this.#towards("nextHop", Ask.NextHop, destination);
    return Number.isNaN(next) ? null : next;
  }

  hopsTo(destination: number): number {
    return orInfinity(this.#towards("hopsTo", Ask.HopsTo, destination));
  }

  delayTo(destination: number): number {
    return orInfinity(this.#towards("delayTo", Ask.DelayTo, destination));
  }

  hopsVia(neighbour: number, destination: number): number {
    return this.#onLink("hopsVia", Ask.HopsVia, neighbour, checkedNode("hopsVia", destination, this.#session));
  }

  delayVia(neighbour: number, destination: number): number {
    return this.#onLink("delayVia", Ask.DelayVia, neighbour, checkedNode("delayVia", destination, this.#session));
  }

  linkDelay(neighbour: number): number {
    return this.#onLink("linkDelay", Ask.LinkDelay, neighbour);
  }

  forward(neighbour: number, header = 0): void {
    this.#sendInterest("forward", Ask.Forward, neighbour, header);
  }

  sendCopy(neighbour: number, header = 0): void {
    this.#sendInterest("sendCopy", Ask.SendCopy, neighbour, header);
  }

  sendProbe(neighbour: number, header = 0): void {
    this.#sendInterest("sendProbe", Ask.SendProbe, neighbour, header);
  }

  defer(delayMs: number, header = 0): void {
    this.#needInterest("defer");
    this.#core("defer")(Ask.Defer, delay("defer", delayMs), number("defer", "the header", header));
  }

  abandon(): void {
    this.#needInterest("abandon");
    this.#core("abandon")(Ask.Abandon);
  }

  sendMessage(neighbour: number, name: string, first = 0, second = 0): void {
    this.#sendToPeer("sendMessage", Ask.SendMessage, neighbour, name, [first, second]);
  }

  sendSearch(neighbour: number, name: string, first = 0, second = 0): void {
    this.#sendToPeer("sendSearch", Ask.SendSearch, neighbour, name, [first, second]);
  }

  setTimer(delayMs: number, token = 0): void {
    this.#core("setTimer")(Ask.SetTimer, delay("setTimer", delayMs), number("setTimer", "the token", token));
  }

  begin(download: object): void {
    const ticket = this.#session.tickets.get(download) ?? illegal("begin", "needs what onDownload was given", download);
    this.#core("begin")(Ask.Begin, ...ticket);
  }

  explain(text: string): void {
    this.#session.explanation = String(text);
    this.#core("explain")(Ask.Explain);
  }

  #core(action: string): AskCore {
    const { call } = this.#session;
    if (call?.node !== this.#id) throw new Error(`${action}: a hook may use only the router that it was given`);
    return call.ask;
  }

  #needInterest(action: string): void {
    if (!this.#session.call?.hasInterest) throw new Error(`${action}: only onInterest and onResume may do this`);
  }

  #towards(action: string, ask: Ask, destination: number): number {
    return this.#core(action)(ask, checkedNode(action, destination, this.#session));
  }

  #onLink(action: string, ask: Ask, neighbour: number, ...more: number[]): number {
    const answer = typeof neighbour === "number" ? this.#core(action)(ask, neighbour, ...more) : Number.NaN;
    if (!Number.isNaN(answer)) return answer;
    return illegal(action, `needs a neighbour of "${this.name}", one of [${this.neighbours.join(", ")}]`, neighbour);
  }

  #sendInterest(action: string, ask: Ask, neighbour: number, header: number): void {
    this.#needInterest(action);
    this.#onLink(action, ask, neighbour, number(action, "the header", header));
  }

  #sendToPeer(action: string, ask: Ask, neighbour: number, name: string, body: number[]): void {
    const numbers = body.map((part) => number(action, "each part of the body", part));
    this.#onLink(action, ask, neighbour, ...nameParts(action, name), ...numbers);
  }
}
