/** One NAME=value of a .env file. */
export interface Assignment {
  line: number;
  name: string;
  value: string;
  /** The mark around the value, or "". */
  quote: string;
}

/** It never quotes the line, which may hold a password. */
export class LineError extends Error {
  constructor(readonly line: number, reason: string) {
    super(reason);
  }
}

const START = /^\s*(?:export\s+)?([A-Za-z_][\w.-]*)\s*=(.*)$/s;
const NOTHING_MORE = /^\s*(#.*)?$/s;

/** Throws a `LineError` for whatever it would have to guess at. */
export function readAssignments(text: string): Assignment[] {
  const lines = text.split(/\r\n?|\n/);
  const found: Assignment[] = [];
  for (let index = 0; index < lines.length; index++) {
    const line = index + 1;
    // Joining two files leaves a byte order mark in the middle, and web pages leave spaces of no width.
    const tidy = lines[index].replace(/[\u200b\u2060\ufeff]/g, "");
    if (NOTHING_MORE.test(tidy)) continue;
    const [, name, rest] = START.exec(tidy) ?? [];
    if (!name) throw new LineError(line, notAnAssignment(tidy));
    const start = rest.trimStart();
    if (/^[“”„‘’«]/.test(start)) {
      throw new LineError(line, `${name} has curly quotes. Use straight ones, or none.`);
    }
    if (!/^["'`]/.test(start)) {
      found.push({ line, name, value: rest.replace(/\s#.*/s, "").trim(), quote: "" });
      continue;
    }
    const quote = start[0];
    const value = readQuoted([start.slice(1), ...lines.slice(line)].join("\n"), { line, name, quote });
    index += value.split("\n").length - 1;
    // A key in PEM is often put on one line. Elsewhere, \n is more likely part of a Windows path.
    const hasEscapes = quote === '"' && value.includes("-----BEGIN ");
    found.push({ line, name, value: hasEscapes ? value.replaceAll("\\n", "\n") : value, quote });
  }
  return found;
}

function readQuoted(text: string, { line, name, quote }: Omit<Assignment, "value">): string {
  const end = text.indexOf(quote);
  const value = text.slice(0, end);
  // A later line's quote must not close this one. Base64 may end in "=", but has no underscore.
  const swallowsSetting = /\n\s*(export\s+)?([A-Z]+_\w+\s*=|[A-Z]+\s*=\s*[^\s=])|\n\s*#/.test(value);
  const endsWell = NOTHING_MORE.test(text.slice(end + 1).split("\n", 1)[0]);
  if (end < 0 || swallowsSetting || (!endsWell && value.includes("\n"))) {
    throw new LineError(line, `the quote after ${name}= is never closed. End the value with ${quote}.`);
  }
  if (!endsWell) {
    throw new LineError(
      line,
      `${name} goes on after its closing quote. Put the quotes around the whole value.`,
    );
  }
  return value;
}

function notAnAssignment(line: string): string {
  const name = /^\s*(?:(?:set|SET|export)\s+|\$env:)?([A-Z]+_[A-Z_]+|HOST|PORT|DEMO|LOCALE)\b/.exec(line)
    ?.[1];
  return name
    ? `write it as ${name}=value.`
    : "write it as NAME=value, or start it with # to make it a comment.";
}
