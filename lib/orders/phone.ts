import { rule } from "@/lib/i18n/message.ts";
import { lineSchema } from "@/lib/platform/input.ts";

const MAX_PHONE_LENGTH = 40;
const MIN_DIGITS = 3;

/** Kept as it was typed, since people ring it and no program does: "020 7946 0123 ext. 12" is fine. */
export const phoneSchema = lineSchema
  .max(MAX_PHONE_LENGTH, rule("Use at most {maxLength} characters.", { maxLength: MAX_PHONE_LENGTH }))
  .refine(
    (text) => text === "" || digitsOf(text).length >= MIN_DIGITS,
    rule("Enter a phone number in digits, or leave it empty."),
  );

export function digitsOf(text: string): string {
  return text.replace(/\D/g, "");
}

/** Words, such as those before an extension, end what is dialled. */
export function dialLink(phone: string): string {
  const [dialled = ""] = /\+?\d[^\p{L},;]*/u.exec(phone.replace("(0)", "")) ?? [];
  return `tel:${dialled.startsWith("+") ? "+" : ""}${digitsOf(dialled)}`;
}
