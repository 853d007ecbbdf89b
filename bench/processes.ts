import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("..", import.meta.url));

export interface Programs {
  offpath: string;
  probe: string;
}

export interface Finished {
  output: string;
  seconds: number;
}

/** Runs a program to its end. `watch` is called with its process id ten times a second. */
export async function execute(program: string, args: string[], watch?: (pid: number) => void): Promise<Finished> {
  const started = performance.now();
  const child = spawn(program, args, { stdio: ["ignore", "pipe", "pipe"] });
  const timer = watch && setInterval(() => child.pid && watch(child.pid), 100);
  const ended = Promise.all([text(child.stdout), text(child.stderr), once(child, "close")]);
  const [output, errors, [code]] = await ended.finally(() => clearInterval(timer));
  if (code !== 0) throw new Error(`${program} ended with ${code}: ${errors.trim()}`);
  return { output, seconds: (performance.now() - started) / 1000 };
}

/** The most memory that a running process has had resident. Only Linux says. */
export function peakResidentBytes(pid: number): number | undefined {
  try {
    const kibibytes = /VmHWM:\s*(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1];
    return kibibytes ? Number(kibibytes) * 1024 : undefined;
  } catch {
    return undefined;
  }
}

/** `options` are cargo's, for a crate other than this checkout's. */
export async function build(profile: "release" | "dev", root = ROOT, ...options: string[]): Promise<Programs> {
  console.error(`Building ${root} with the ${profile} profile`);
  const targets = ["--manifest-path", `${root}Cargo.toml`, "--bin", "offpath", "--bench", "probe", ...options];
  const format = "--message-format=json-render-diagnostics";
  const { output } = await execute("cargo", ["build", "--profile", profile, format, ...targets]);
  const messages: { executable?: string; target?: { name: string } }[] = JSON.parse(
    `[${output.trim().replaceAll("\n", ",")}]`,
  );
  const path = (name: string): string => {
    const executable = messages.find((message) => message.executable && message.target?.name === name)?.executable;
    if (!executable) throw new Error(`cargo did not build ${name}`);
    return executable;
  };
  return { offpath: path("offpath"), probe: path("probe") };
}
