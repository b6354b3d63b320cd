import { type Message, msg } from "@/lib/i18n/message.ts";

/** A file that cannot be used. The text is for staff: it names the place, the value and the fix. */
export class FileError extends Error {
  override name = "FileError";

  constructor(readonly text: Message, options?: ErrorOptions) {
    super(text.id, options);
  }
}

const QUOTED_CHARACTERS = 60;

/** A user's value, made short and printable enough for a message. */
export function quote(value: string): string {
  const shown = value.slice(0, QUOTED_CHARACTERS).toWellFormed().replace(/\p{Cc}/gu, " ");
  return `"${shown}${value.length > QUOTED_CHARACTERS ? "…" : ""}"`;
}

/** `sheet` is given only where a workbook has several. */
export function lineName(line: number, sheet?: string): Message {
  return sheet === undefined
    ? msg("Line {line}", { line })
    : msg("Line {line} of the sheet {sheet}", { line, sheet: quote(sheet) });
}

/** The line, counted from 1, on which a position of the text falls. */
export function lineAt(text: string, position: number): number {
  let line = 1;
  for (let at = 0; at < position; at++) if (text[at] === "\n") line++;
  return line;
}
