// Shared with the browser.
import type { TimeStyle } from "@/lib/platform/time.ts";

/** Text for people that is not yet in any language. It is plain JSON. */
export interface Message {
  /** The English wording in ICU syntax, which is also its key in the catalogue. */
  id: string;
  values?: Values;
}

export type Value =
  | string
  | number
  | Message
  | { own: string }
  | { amount: number; currency: string }
  | { atMs: number; timeZone: string; style: TimeStyle }
  | { items: Value[]; joint: Joint };

export type Values = Record<string, Value>;

/** "A, B and C"; "A, B or C"; "A, B, C"; or whole sentences one after another. */
export type Joint = "and" | "or" | "comma" | "sentences";

/** `id` must be a literal, so that `deno task words` finds it. */
export function msg(id: string, values?: Values): Message {
  return values ? { id, values } : { id };
}

/** "Free // costs nothing" reads "Free". The rest tells translators which of its senses is meant. */
export function withoutSense(id: string): string {
  return id.split(" // ", 1)[0];
}

export const VERBATIM = "{value}";

/** A value where a message is expected, such as text that a user or another system wrote. */
export function verbatim(value: Value): Message {
  return { id: VERBATIM, values: { value } };
}

/** Text that the venue wrote, such as a title, and may have given in the reader's language too. */
export function own(text: string): Value {
  return { own: text };
}

export function money(amount: number, currency: string): Value {
  return { amount, currency };
}

export function time(at: Date, timeZone: string, style: TimeStyle = "long"): Value {
  return { atMs: at.getTime(), timeZone, style };
}

export function list(items: Value[], joint: Joint = "and"): Value {
  return { items, joint };
}

/** Several messages as one, without those that are left out. */
export function sentences(...messages: (Message | false | null | undefined)[]): Message {
  return verbatim(list(messages.filter((message) => !!message), "sentences"));
}

const RULE_MARK = "\uE000";

/** A message in the form of a string, which is all that zod can carry. `readRule` gives it back. */
export function rule(id: string, values?: Values): string {
  return RULE_MARK + JSON.stringify({ id, values });
}

/** Null for text that `rule` did not make. */
export function readRule(text: string): Message | null {
  return text.startsWith(RULE_MARK) ? JSON.parse(text.slice(RULE_MARK.length)) : null;
}
