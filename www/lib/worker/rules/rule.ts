import { Ask, type Hook } from "../../../generated/offpath";
import { DECISION_HOOKS, type Fields, type HookSpec, STRATEGY_HOOKS } from "./hooks";
import { type AskCore, CacheRouter, type NodeFacts, random, type Session, StrategyRouter } from "./router";
import { compile, located } from "./script";

type UserFunction = (router: CacheRouter, packet: unknown) => unknown;

const SHOWN_ROWS = 100;

/** A user's strategy or cache decision for one run, as src/rules/script.rs calls it. */
export class Rule {
  readonly #session: Session;
  readonly #routers: CacheRouter[];
  readonly #hooks = new Map<Hook, HookSpec & { name: string; userFunction: UserFunction }>();

  constructor(part: "strategy" | "decision", code: string, nodes: NodeFacts[]) {
    const [specs, Router] = part === "strategy" ? [STRATEGY_HOOKS, StrategyRouter] : [DECISION_HOOKS, CacheRouter];
    const session: Session = { nodes, explanation: "", tickets: new WeakMap() };
    this.#session = session;
    this.#routers = nodes.map((_, id) => new Router(id, session));
    const defined = compile<Record<string, UserFunction>>(code, Object.keys(specs), () => random(session));
    for (const [name, spec] of Object.entries(specs)) {
      const userFunction = defined[name];
      if (userFunction) this.#hooks.set(spec.hook, { ...spec, name, userFunction });
    }
  }

  defines(hook: Hook): boolean {
    return this.#hooks.has(hook);
  }

  fire(hook: Hook, node: number, fields: Fields, ask: AskCore): void {
    const spec = this.#hooks.get(hook);
    const router = this.#routers[node];
    if (!spec || !router) return;
    this.#session.call = { node, ask, hasInterest: spec.hasInterest ?? false };
    try {
      const answer = spec.run(
        (packet) => callAtOnce(spec.name, spec.userFunction, router, packet),
        fields,
        this.#session,
      );
      if (answer) ask(Ask.Answer, ...answer);
    } catch (thrown) {
      throw located(thrown);
    } finally {
      this.#session.call = undefined;
    }
  }

  explanation(): string {
    return this.#session.explanation;
  }

  tableSize(node: number): number {
    return (this.#routers[node] as StrategyRouter).table.size;
  }

  tableCells(node: number): string[] {
    const cells: string[] = [];
    for (const row of (this.#routers[node] as StrategyRouter).table) {
      if (cells.push(...row.map(cell)) === 2 * SHOWN_ROWS) break;
    }
    return cells;
  }
}

function callAtOnce(name: string, userFunction: UserFunction, router: CacheRouter, packet: unknown): unknown {
  const result = userFunction(router, packet);
  if (!(result instanceof Promise)) return result;
  result.catch(() => {});
  throw new Error(`${name} must not be async: the simulation does not wait`);
}

function cell(value: unknown): string {
  const listed = (_: string, inner: unknown) => (inner instanceof Set || inner instanceof Map ? [...inner] : inner);
  try {
    return (typeof value === "object" ? JSON.stringify(value, listed) : String(value)).slice(0, 200);
  } catch {
    return "(cannot be shown)";
  }
}
