import { existsSync } from "node:fs";
import { join } from "node:path";
import { type Environment, SETTING_NAMES } from "./config.ts";
import { type Assignment, readLines, type Stray } from "./env_syntax.ts";

/** What is wrong with a line. A grave one would leave Usher without a setting that was plainly meant for it. */
interface Doubt {
  text: string;
  isGrave?: boolean;
}

/** Nothing would show that one of these had been cut short, so # starts a comment only after a space. */
const KEPT_WHOLE = ["SECRET_KEY", "APPLE_WALLET_KEY_PASSWORD"];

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
  const lines = readLines(text, SETTING_NAMES);
  const assignments = lines.filter((each) => "name" in each);
  const outer = Deno.env.toObject();
  const environment: Environment = {
    ...Object.fromEntries(
      assignments.map((
        { name, value, cutOff },
      ) => [name, KEPT_WHOLE.includes(name) ? value + cutOff : value]),
    ),
    ...outer,
  };
  for (const each of lines) {
    const doubt = !("name" in each)
      ? judgeStray(each, environment)
      : SETTING_NAMES.includes(each.name)
      ? judgeSetting(each, assignments, outer)
      : judgeName(each.name, environment);
    if (!doubt) continue;
    const report = `${path}, line ${each.line}: ${doubt.text}`;
    if (doubt.isGrave) throw new Error(report);
    warn(report);
  }
  const folder = environment.DATA_DIR?.trim() ?? "";
  return wasTakenLiterally(folder) ? { ...environment, DATA_DIR: `./${folder}` } : environment;
}

function printWarning(text: string): void {
  console.error(`usher: ${text}`);
}

function judgeStray({ meant }: Stray, environment: Environment): Doubt {
  return meant && SETTING_NAMES.includes(meant)
    ? { text: `write it as ${meant}=value.`, isGrave: !(meant in environment) }
    : { text: "this is not NAME=value, and is ignored." };
}

/** Other programs may share the file, and their names, such as HOSTS or DATABASE_URI, can be close to ours. */
function judgeName(name: string, environment: Environment): Doubt {
  const meant = SETTING_NAMES.find((known) => isNear(name.toUpperCase(), known, known.length < 8 ? 1 : 2));
  const ignored = `${name} is not one of Usher's settings, and is ignored.`;
  if (!meant || meant in environment) return { text: ignored };
  const isSlip = meant.length >= 8 && isNear(name, meant, 1) && name.at(-1) === meant.at(-1);
  return isSlip
    ? { text: `there is no setting ${name}. Correct it to ${meant}, or remove the line.`, isGrave: true }
    : { text: `${ignored} Did you mean ${meant}?` };
}

function judgeSetting(setting: Assignment, all: Assignment[], outer: Environment): Doubt | null {
  const { line, name, value } = setting;
  const later = all.find((other) => other.name === name && other.line > line && other.value !== value);
  if (later) return { text: `${name} is set again on line ${later.line}, so this line is ignored.` };
  const doubt = judgeValue(setting);
  // A shell may have read the file first, and filled in its variables.
  return doubt && { ...doubt, isGrave: doubt.isGrave && !(name in outer) };
}

function judgeValue({ name, value, quote, cutOff, flaw }: Assignment): Doubt | null {
  if (flaw === "unclosed") {
    // A sender's name may begin with an apostrophe, as 't Theater does.
    const isGrave = name !== "MAIL_FROM" || quote !== "'";
    return { text: `the quote after ${name}= is never closed. End the value with ${quote}.`, isGrave };
  }
  if (flaw === "curly") {
    return { text: `${name} has curly quotes. Use straight ones, or none.`, isGrave: true };
  }
  if (flaw === "goes_on") {
    return {
      text: `what ${name} has after its closing quote is ignored. Put the quotes around the whole value.`,
    };
  }
  if (/:\/\/[^/@]*:[^/@]*$/.test(value) && /^\S*@/.test(cutOff)) {
    return { text: `the # in the password of ${name} starts a comment. Write it as %23.`, isGrave: true };
  }
  if (cutOff && !KEPT_WHOLE.includes(name)) {
    return {
      text: `${name} ends at the #. Put a space before a comment, or quotes around a value with a #.`,
    };
  }
  if (name === "DATA_DIR" && wasTakenLiterally(value)) {
    return {
      text:
        `the data is in a folder really named ${value}, inside the working folder. Write DATA_DIR='./${value}'.`,
    };
  }
  const isPath = name.endsWith("_DIR") && /^(\$\{?\w|%\w+%)/.test(value);
  if (quote === "'" || !(isPath || /\$\{\w+\}/.test(value))) return null;
  return {
    text: `${name} names a variable, which is not filled in here. Write the value out, ` +
      "or put it in single quotes if it is meant as it stands.",
    isGrave: isPath,
  };
}

/** Release 0.1.0 took ~ and $HOME for the names of folders. Going elsewhere now would lose the venue's data. */
function wasTakenLiterally(folder: string): boolean {
  try {
    return /^[~$%]/.test(folder) && existsSync(join(folder, "postgres"));
  } catch {
    // A command may look only into the folder that it uses.
    return false;
  }
}

/** Whether so many slips of the finger could make one of the other. */
function isNear(a: string, b: string, slips: number): boolean {
  if (a === b) return true;
  if (Math.abs(a.length - b.length) > slips) return false;
  if (a[0] === b[0]) return isNear(a.slice(1), b.slice(1), slips);
  const skips = [[1, 0], [0, 1], [1, 1], ...a[0] === b[1] && a[1] === b[0] ? [[2, 2]] : []];
  return slips > 0 && skips.some(([ofA, ofB]) => isNear(a.slice(ofA), b.slice(ofB), slips - 1));
}
