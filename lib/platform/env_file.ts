import { type Environment, SETTING_NAMES } from "./config.ts";
import { type Assignment, LineError, readAssignments } from "./env_syntax.ts";

/** The process's environment over the settings in `.env`, however an editor saved that file. */
export async function readEnvironment(path = ".env", warn = printWarning): Promise<Environment> {
  const bytes = await Deno.readFile(path).catch((error: unknown) => {
    if (error instanceof Deno.errors.NotFound) return new Uint8Array();
    throw error;
  });
  const encoding = bytes[0] === 0xff || bytes[1] === 0
    ? "utf-16le"
    : bytes[0] === 0xfe || bytes[0] === 0
    ? "utf-16be"
    : "utf-8";
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    throw new Error(`${path} is not Unicode text. Save it as UTF-8.`);
  }
  try {
    const assignments = readAssignments(text);
    for (const each of assignments) {
      const doubt = judge(each, assignments);
      if (doubt) warn(`${path}, line ${each.line}: ${doubt}`);
    }
    return {
      ...Object.fromEntries(assignments.map(({ name, value }) => [name, value])),
      ...Deno.env.toObject(),
    };
  } catch (error) {
    throw error instanceof LineError ? new Error(`${path}, line ${error.line}: ${error.message}`) : error;
  }
}

function printWarning(text: string): void {
  console.error(`usher: ${text}`);
}

/** Throws for a line that cannot mean what it says. Other programs may share the file, so theirs only get a warning. */
function judge({ line, name, value, quote }: Assignment, all: Assignment[]): string | null {
  if (!SETTING_NAMES.includes(name)) {
    const meant = SETTING_NAMES.find((known) => isNear(name.toUpperCase(), known, known.length < 8 ? 1 : 2));
    if (meant) {
      throw new LineError(line, `there is no setting ${name}. Correct it to ${meant}, or remove the line.`);
    }
    return `${name} is not one of Usher's settings, and is ignored.`;
  }
  if (quote !== "'" && (/\$\{\w+\}/.test(value) || (name.endsWith("_DIR") && /^(\$\w|%\w+%)/.test(value)))) {
    throw new LineError(line, `${name} names a variable, which is not filled in here. Write the value out.`);
  }
  const later = all.find((other) => other.name === name && other.line > line && other.value !== value);
  return later ? `${name} is set again on line ${later.line}, so this line is ignored.` : null;
}

/** Whether so many slips of the finger could make one of the other. */
function isNear(a: string, b: string, slips: number): boolean {
  if (a === b) return true;
  if (Math.abs(a.length - b.length) > slips) return false;
  if (a[0] === b[0]) return isNear(a.slice(1), b.slice(1), slips);
  const skips = [[1, 0], [0, 1], [1, 1], ...a[0] === b[1] && a[1] === b[0] ? [[2, 2]] : []];
  return slips > 0 && skips.some(([ofA, ofB]) => isNear(a.slice(ofA), b.slice(ofB), slips - 1));
}
