/** A plan that cannot be used. The message is for staff: it names the place, the value and the fix. */
export class PlanError extends Error {
  override name = "PlanError";
}

const QUOTED_CHARACTERS = 60;

/** A user's value, made short and printable enough for a message. */
export function quote(value: string): string {
  const shown = value.slice(0, QUOTED_CHARACTERS).toWellFormed().replace(/\p{Cc}/gu, " ");
  return `"${shown}${value.length > QUOTED_CHARACTERS ? "…" : ""}"`;
}

export function formatCount(count: number): string {
  return count.toLocaleString("en");
}

/** The line, counted from 1, on which a position of the text falls. */
export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let at = 0; at < position; at++) if (text[at] === "\n") line++;
  return line;
}
