// Compiles a user's code, and says on which of its lines something went wrong.

const FILE_NAME = "offpath-rule.js";
const LINE_IN_STACK = /offpath-rule\.js:(\d+)/;

// biome-ignore lint/security/noGlobalEval: running the user's code, with their consent, is this file's job.
const evaluate: (source: string) => unknown = globalThis.eval;

/** Parses without running. */
function syntaxError(code: string): string | undefined {
  try {
    evaluate(`"use strict"; throw null; ${code}`);
  } catch (thrown) {
    if (thrown instanceof SyntaxError) return thrown.message;
    if (thrown instanceof EvalError) throw new Error("this site's content security policy forbids own rules");
  }
  return undefined;
}

/** Engines do not all say where a syntax error is; but it is on the first line from which on the error stays. */
function lineOfSyntaxError(code: string, message: string): number {
  const lines = code.split("\n");
  let line = lines.length;
  while (line > 1 && syntaxError(lines.slice(0, line - 1).join("\n")) === message) line -= 1;
  return line;
}

/** An error that names the line of the user's code from which `thrown` came, where that is known. */
export function located(thrown: unknown): Error {
  if (!(thrown instanceof Error)) return new Error(`threw ${String(thrown)}; throw an Error to learn the line`);
  const line = LINE_IN_STACK.exec(thrown.stack ?? "")?.[1];
  const message = thrown.name === "Error" ? thrown.message : `${thrown.name}: ${thrown.message}`;
  return new Error(line ? `line ${line}: ${message}` : message);
}

/**
 * Runs the code once, and gives those of the functions `names` that it defines; the first it must define. Inside it
 * `Math.random` is `random`, so that a run can be repeated.
 */
export function compile<Hooks>(code: string, names: (keyof Hooks & string)[], random: () => number): Hooks {
  const message = syntaxError(code);
  if (message) throw new Error(`line ${lineOfSyntaxError(code, message)}: SyntaxError: ${message}`);

  const found = names.map((name) => `${name}: typeof ${name} === "function" ? ${name} : undefined`);
  // The code starts on the first line, so that its lines keep their numbers.
  const source = `"use strict"; (Math) => { ${code}\n; return { ${found} }; }\n//# sourceURL=${FILE_NAME}`;
  let hooks: Hooks;
  try {
    hooks = (evaluate(source) as (math: Math) => Hooks)(Object.create(Math, { random: { value: random } }));
  } catch (thrown) {
    throw located(thrown);
  }
  if (names[0] && !hooks[names[0]]) throw new Error(`must define a function named ${names[0]}`);
  return hooks;
}
