// For each hook: the object that the user's function gets, and the answer that the core takes from it afterwards.
// The order of the fields is that in src/rules/.

import { Hook } from "../../../generated/offpath";
import { boolean, delay, illegal, number } from "./arguments";
import type { Session } from "./router";

/** The core sends each hook all of its fields. */
export type Fields = Float64Array & Record<0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8, number>;

export interface HookSpec {
  hook: Hook;
  /** Whether it has an Interest to forward. */
  hasInterest?: boolean;
  /** Calls the user's function, and gives the answer for the core, if there is one. */
  run(call: (packet?: unknown) => unknown, fields: Fields, session: Session): number[] | undefined;
}

const ROLES = ["plain", "request", "copy", "probe"];

function interestOf(f: Fields) {
  return {
    name: `/${f[0]}/${f[1]}`,
    content: f[0],
    chunk: f[1],
    producer: f[2],
    from: Number.isNaN(f[3]) ? null : f[3],
    hops: f[4],
    role: ROLES[f[5]],
    header: f[6],
    onDetour: f[7] !== 0,
    firstCopy: f[8] !== 0,
    skipCache: false,
  };
}

const named = (f: Fields) => ({ name: `/${f[0]}/${f[1]}`, content: f[0], chunk: f[1] });

function forwarding(name: string, hook: Hook): HookSpec {
  return {
    hook,
    hasInterest: true,
    run(call, fields) {
      const result = call(interestOf(fields));
      if (typeof result === "number") illegal(name, "acts by router.forward(), so it must return nothing", result);
      return undefined;
    },
  };
}

/** A hook that only tells the rule of something. */
function notice(hook: Hook, packetOf: (fields: Fields) => unknown): HookSpec {
  return { hook, run: (call, fields) => void call(packetOf(fields)) };
}

/** The first is required. */
export const STRATEGY_HOOKS: Record<string, HookSpec> = {
  onInterest: forwarding("onInterest", Hook.OnInterest),
  onResume: forwarding("onResume", Hook.OnResume),
  onArrival: {
    hook: Hook.OnArrival,
    run(call, fields) {
      const interest = interestOf(fields);
      call(interest);
      return [
        number("onArrival", "interest.header", interest.header),
        boolean("onArrival", "interest.onDetour", interest.onDetour),
        boolean("onArrival", "interest.skipCache", interest.skipCache),
      ];
    },
  },
  onAnswer: {
    hook: Hook.OnAnswer,
    run: (call, fields) => [number("onAnswer", "the header that it returns", call(interestOf(fields)) ?? 0)],
  },
  onData: {
    hook: Hook.OnData,
    run(call, f) {
      const data = Object.assign(named(f), {
        producer: f[2],
        from: f[3],
        hops: f[4],
        header: f[5],
        fromCache: f[6] !== 0,
        awaited: f[7] !== 0,
        downstream: Array.from(f.subarray(8)),
        storeAnyway: false,
      });
      call(data);
      return [number("onData", "data.header", data.header), boolean("onData", "data.storeAnyway", data.storeAnyway)];
    },
  },
  onOutcome: notice(Hook.OnOutcome, (f) =>
    Object.assign(named(f), {
      producer: f[2],
      latencyMs: f[3],
      hops: f[4],
      tries: f[5],
      fromCache: f[6] !== 0,
      header: f[7],
    }),
  ),
  onDownload: {
    hook: Hook.OnDownload,
    run(call, f, { tickets }) {
      const download = Object.assign(named(f), { producer: f[2] });
      tickets.set(download, [f[3], f[4]]);
      const wait = call(download);
      return wait === undefined ? undefined : [delay("onDownload", wait)];
    },
  },
  longestDetour: {
    hook: Hook.LongestDetour,
    run: (call, f) => [delay("longestDetour", call(Object.assign(named(f), { producer: f[2] })))],
  },
  onStart: notice(Hook.OnStart, () => undefined),
  onTimer: notice(Hook.OnTimer, (f) => f[0]),
  onMessage: notice(Hook.OnMessage, (f) => Object.assign(named(f), { from: f[2], body: [f[3], f[4]] })),
};

export const DECISION_HOOKS: Record<string, HookSpec> = {
  shouldStore: {
    hook: Hook.ShouldStore,
    run(call, f) {
      const data = Object.assign(named(f), {
        note: f[2],
        from: f[3],
        hops: f[4],
        cachesPassed: f[5],
        copied: f[6] !== 0,
        fromCache: f[7] !== 0,
      });
      return [boolean("shouldStore", "what it returns", call(data))];
    },
  },
  onMiss: {
    hook: Hook.OnMiss,
    run(call, f) {
      const interest = Object.assign(named(f), { note: f[2] });
      call(interest);
      return [number("onMiss", "interest.note", interest.note)];
    },
  },
};
