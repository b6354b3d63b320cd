/** One NAME=value of a .env file. No text here quotes the line, which may hold a password. */
export interface Assignment {
  line: number;
  name: string;
  value: string;
  /** The mark around the value, or "". */
  quote: string;
  /** What follows the value with no space between, from the # on. */
  cutOff: string;
  flaw?: "unclosed" | "goes_on" | "curly";
}

/** A line that is neither an assignment nor a comment. */
export interface Stray {
  line: number;
  /** The name, if it is written as YAML or a Windows shell would set one. */
  meant?: string;
}

const START = /^\s*(?:export\s+)?([A-Za-z_][\w.-]*)\s*=(.*)$/s;
const FOREIGN_START = /^\s*(?:set\s+|export\s+|\$env:)?(\w+)\s*[:=]/i;
const NOTHING_MORE = /^\s*(#.*)?$/s;

/** Reads every line, whoever's it is. A quote around several lines never swallows one of `ownNames`. */
export function readLines(text: string, ownNames: string[]): (Assignment | Stray)[] {
  // Joining two files leaves a byte order mark in the middle, and web pages leave spaces of no width.
  const lines = text.replace(/[\u200b\u2060\ufeff]/g, "").split(/\r\n?|\n/);
  const found: (Assignment | Stray)[] = [];
  for (let index = 0; index < lines.length; index++) {
    const line = index + 1;
    if (NOTHING_MORE.test(lines[index])) continue;
    const [, name, rest] = START.exec(lines[index]) ?? [];
    if (!name) {
      found.push({ line, meant: FOREIGN_START.exec(lines[index])?.[1] });
      continue;
    }
    const read = /^\s*["'`]/.test(rest)
      ? readQuoted(rest.trimStart(), lines.slice(line), ownNames)
      : readBare(rest);
    index += read.value.split("\n").length - 1;
    // A key in PEM is often put on one line. Elsewhere, \n is more likely part of a Windows path.
    const hasEscapes = read.quote === '"' && read.value.includes("-----BEGIN ");
    found.push({ ...read, line, name, value: hasEscapes ? read.value.replaceAll("\\n", "\n") : read.value });
  }
  return found;
}

type Value = Omit<Assignment, "line" | "name">;

function readBare(rest: string): Value {
  const [, before, cutOff] = /^([^#]*)(.*)$/s.exec(rest.replace(/\s#.*/s, "").trim())!;
  const isCurly = /^[“”„‘’«].*[“”‘’»]$/s.test(before);
  return { value: before, quote: "", cutOff, flaw: isCurly ? "curly" : undefined };
}

function readQuoted(start: string, laterLines: string[], ownNames: string[]): Value {
  const [quote, first] = [start[0], start.slice(1)];
  const read = (value: string, flaw?: Value["flaw"]): Value => ({ value, quote, cutOff: "", flaw });
  if (first.includes(quote)) {
    const whole = beforeClosing(first, quote);
    return whole === undefined ? read(first.slice(0, first.indexOf(quote)), "goes_on") : read(whole);
  }
  const spanned = laterLines.slice(0, laterLines.findIndex((each) => each.includes(quote)) + 1);
  const swallows = spanned.some((each) => ownNames.includes(START.exec(each)?.[1] ?? ""));
  const [last, after] = spanned.at(-1)?.split(quote) ?? [];
  return last === undefined || swallows || !NOTHING_MORE.test(after)
    ? read(start, "unclosed")
    : read([first, ...spanned.slice(0, -1), last].join("\n"));
}

/** Up to the first quote that only a comment follows, so that a value may hold quotes of its own. */
function beforeClosing(text: string, quote: string): string | undefined {
  return new RegExp(`^(.*?)${quote}\\s*(#.*)?$`, "s").exec(text)?.[1];
}
