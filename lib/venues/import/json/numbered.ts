import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Warnings } from "@/lib/tables/warnings.ts";
import { asFields, asText, type Fields } from "./json_values.ts";

export interface Numbered {
  fields: Fields;
  number: string;
  where: string;
}

/** How a format writes one kind of thing. */
export interface Numbering {
  key: string;
  what: Message;
  /** The warning for one that has no number. */
  unnumbered: Message;
  /** What the format writes in place of none. */
  blank?: string;
}

/** Rows or seats with their numbers. One that has none gets the next that its siblings leave free. */
export function* numbered(
  items: unknown[],
  { key, what, unnumbered, blank }: Numbering,
  path: string,
  warnings: Warnings,
): Generator<Numbered> {
  const taken = new Set(
    items.map((item) => (item as Fields | null)?.[key]).map((number) =>
      typeof number === "string" || typeof number === "number" ? String(number).trim() : ""
    ),
  );
  let spare = 0;
  for (const [index, item] of items.entries()) {
    if (item === null) continue;
    const where = `${path}[${index}]`;
    const fields = asFields(item, what, where);
    let number = asText(fields[key], key, where);
    if (!number || number === blank) {
      do number = String(++spare); while (taken.has(number));
      warnings.add(unnumbered, msg("{value} at {where}", { value: number, where }));
    }
    yield { fields, number, where };
  }
}
