import { type Message, msg } from "@/lib/i18n/message.ts";
import { type NameKind, requireName } from "@/lib/venues/import/names.ts";
import { FileError } from "@/lib/tables/file_error.ts";

/** What a field's text means, or what to tell the person who typed it. */
export type Entry<T> = { value: T; error?: undefined } | { value?: undefined; error: Message };

/** Cleans a name as the server will, so that two spellings of it are seen to be the same before saving. */
export function readName(text: string, kind: NameKind): Entry<string> {
  try {
    return { value: requireName(text, kind, msg("Not accepted")) };
  } catch (error) {
    if (error instanceof FileError) return { error: error.text };
    throw error;
  }
}

export function readWholeNumber(text: string, min: number, max: number): Entry<number> {
  const value = text.trim() === "" ? NaN : Number(text);
  if (Number.isInteger(value) && value >= min && value <= max) return { value };
  return { error: msg("Enter a whole number from {min, number} to {max, number}.", { min, max }) };
}
