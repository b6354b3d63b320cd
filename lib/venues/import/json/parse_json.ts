import { msg } from "@/lib/i18n/message.ts";
import { MAX_PLACES } from "../../plan.ts";
import { FileError, lineAt, quote } from "@/lib/tables/file_error.ts";

const MAX_DEPTH = 32;
/** A pretix seat is two objects with about ten values; these leave room for twice that. */
const MAX_CONTAINERS = MAX_PLACES * 6;
const MAX_VALUES = MAX_PLACES * 25;

/** JSON.parse, with bounds on what it may build and the line of any mistake. */
export function parseJson(text: string): unknown {
  requireModestShape(text);
  try {
    return JSON.parse(text);
  } catch (error) {
    const position = errorPosition(text, (error as SyntaxError).message);
    const line = lineAt(text, position);
    const excerpt = quote(text.slice(position, position + 20).split("\n")[0]);
    throw new FileError(
      position < text.trimEnd().length
        ? msg("Line {line}: the JSON is not valid at {excerpt}. Correct it, or export the plan again.", {
          line,
          excerpt,
        })
        : msg("Line {line}: the JSON ends too early. Correct it, or export the plan again.", { line }),
    );
  }
}

export function requireModestShape(text: string): void {
  let depth = 0;
  let containers = 0;
  let values = 0;
  let inString = false;
  for (let at = 0; at < text.length; at++) {
    const character = text[at];
    if (character === '"') inString = !inString;
    else if (inString) at += character === "\\" ? 1 : 0;
    else if (character === ",") values++;
    else if (character === "}" || character === "]") depth--;
    else if (character === "{" || character === "[") {
      containers++;
      if (++depth > MAX_DEPTH) {
        throw new FileError(
          msg(
            "Line {line}: the JSON is nested more than {max} levels deep. Export the plan again.",
            { line: lineAt(text, at), max: MAX_DEPTH },
          ),
        );
      }
    }
    if (containers > MAX_CONTAINERS || values > MAX_VALUES) {
      throw new FileError(
        msg(
          "Line {line}: the JSON holds far more than a plan of {max, number} places, which is the limit. " +
            "Split the venue.",
          { line: lineAt(text, at), max: MAX_PLACES },
        ),
      );
    }
  }
}

/** V8 gives either a position, or the ten characters on each side of the mistake. */
function errorPosition(text: string, message: string): number {
  const position = / at position (\d+)/.exec(message)?.[1];
  if (position) return Number(position);
  const [, token, cutBefore, excerpt] =
    /^Unexpected token '(.)', (\.\.\.)?"(.*)"(?:\.\.\.)? is not/s.exec(message) ?? [];
  if (excerpt === undefined) return text.length;
  return Math.max(0, text.indexOf(excerpt) + (cutBefore ? 10 : excerpt.indexOf(token)));
}
