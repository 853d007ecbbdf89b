// The commands with their arguments, flags, choices, defaults and exit codes, read from `--help`.

import { execFileSync } from "node:child_process";

function section(help: string, title: string): string[] {
  const [, body = ""] = help.split(`\n${title}:\n`);
  return [...(body.split("\n\n")[0] ?? "").matchAll(/^ {2}(\S+)/gm)].map(([, word = ""]) => word);
}

function flagLines(entry: string): string[] {
  const [, flag, value] = /^ +(?:-\w, )?(--[\w-]+)( <)?/.exec(entry) ?? [];
  if (!flag) return [];
  const choices = /\[possible values: (.*?)\]/s.exec(entry)?.[1]?.split(/,\s+/) ?? [];
  const preset = /\[default: (.*?)\](?:\s|$)/s.exec(entry)?.[1];
  const lines = [value ? `${flag} VALUE` : flag, ...choices.map((choice) => `${flag} ${choice}`)];
  return preset ? [...lines, `${flag} is by default ${preset}`] : lines;
}

export function commands(program: string, path: string[] = []): string[] {
  const help = execFileSync(program, [...path, "-h"], { encoding: "utf8" });
  const name = ["offpath", ...path].join(" ");
  const own = [...section(help, "Arguments"), ...help.split(/\n(?= +-)/).flatMap(flagLines)];
  return [
    name,
    ...own.map((line) => `${name} ${line}`),
    ...section(help, "Exit codes").map((code) => `exit code ${code}`),
    ...section(help, "Commands").flatMap((command) =>
      command === "help" ? [] : commands(program, [...path, command]),
    ),
  ];
}
