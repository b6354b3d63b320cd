import { z } from "zod";
import { type Message, msg, readRule, rule, sentences, verbatim } from "@/lib/i18n/message.ts";
import { isDeliverable, normalizeAddress } from "./email_address.ts";
import { Refusal } from "./refusal.ts";
import { defaultRule } from "./zod_messages.ts";

z.config({ customError: defaultRule });

export const MAX_NAME_LENGTH = 200;
/** The largest value of PostgreSQL's `integer`. */
export const MAX_INTEGER = 2 ** 31 - 1;

/**
 * Text of several lines, however a word processor ended them. Unicode's own two separators become `separator`.
 * PostgreSQL can store neither NUL nor half a surrogate pair.
 */
export function textSchema(maxLength: number, separator = "\n"): z.ZodString {
  return z.string({ error: rule("Enter some text.") })
    .overwrite((text) =>
      text.normalize().replace(/\r\n|[\r\v\f\x85]/g, "\n").replace(/[\u2028\u2029]/g, separator)
    )
    .trim()
    .max(maxLength, rule("Use at most {maxLength} characters.", { maxLength }))
    .refine((text) => !/[^\P{Cc}\n\t]|\p{Cs}/u.test(text), rule("Remove the control characters."));
}

/** One line, possibly empty. */
export const lineSchema = textSchema(MAX_NAME_LENGTH, " ")
  .refine((text) => !text.includes("\n"), rule("Keep this to one line."));

export const nameSchema = lineSchema.min(1, rule("Fill this in."));

const NOT_AN_ADDRESS = rule("Enter an email address such as name@example.org.");

/** Any text, spelt as a stored address would be. */
export const typedAddressSchema = lineSchema.overwrite(normalizeAddress);

/** For finding what is stored, which includes addresses that `emailSchema` refuses. */
export const storedEmailSchema = typedAddressSchema.regex(/^[^\s@]+@[^\s@]+\.[^\s@]+$/, NOT_AN_ADDRESS);

export const emailSchema = typedAddressSchema.refine(isDeliverable, NOT_AN_ADDRESS);

const CURRENCIES = new Set(Intl.supportedValuesOf("currency"));

export const currencySchema = z.string().trim().toUpperCase()
  .refine((code) => CURRENCIES.has(code), rule("Give an ISO currency code, such as EUR."));

function isTimeZone(name: string): boolean {
  try {
    Temporal.Now.zonedDateTimeISO(name);
    return /^[A-Za-z][\w/+-]*$/.test(name);
  } catch {
    return false;
  }
}

export const timeZoneSchema = z.string().max(64)
  .refine(isTimeZone, rule("Give an IANA time zone, such as Europe/Helsinki."));

export const integerIdSchema = z.int().min(1).max(MAX_INTEGER);

export const amountSchema = z.int(rule("Give a whole number of minor units.")).min(0).max(1_000_000_000);

/** The parsed input, or a refusal with a message for each field at fault. */
export function parseInput<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const issues = result.error.issues.slice(0, 20)
    .map((issue) => [issue.path.join("."), issueMessage(issue)] as const);
  const text = sentences(
    ...issues.map(([path, text]) => path ? msg("{path}: {text}", { path, text }) : text),
  );
  throw new Refusal("invalid", "invalid_input", text, { fields: Object.fromEntries(issues.toReversed()) });
}

/** What a schema's `rule` said of the input. */
export function issueMessage(issue: z.core.$ZodIssue): Message {
  return readRule(issue.message) ?? verbatim(issue.message);
}
