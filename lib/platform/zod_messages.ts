import { z } from "zod";
import { rule } from "@/lib/i18n/message.ts";

type Issue<Code> = Extract<z.core.$ZodRawIssue, { code: Code }>;

const { joinValues, parsedType, stringifyPrimitive } = z.core.util;

/** zod's own wording as catalogue messages, for a check that has no `rule`. JSON's type names stay as they are. */
export function defaultRule(issue: z.core.$ZodRawIssue): string {
  switch (issue.code) {
    case "invalid_type": {
      const { input, expected } = issue;
      const received = typeof input === "number" && !Number.isFinite(input)
        ? String(input)
        : parsedType(input);
      return rule("Invalid input: expected {expected}, received {received}", { expected, received });
    }
    case "invalid_value":
      return issue.values.length === 1
        ? rule("Invalid input: expected {value}", { value: stringifyPrimitive(issue.values[0]) })
        : rule("Invalid option: expected one of {values}", { values: joinValues(issue.values, "|") });
    case "too_big":
      return tooBig(issue);
    case "too_small":
      return tooSmall(issue);
    case "invalid_format":
      return invalidFormat(issue);
    case "not_multiple_of":
      return rule("Invalid number: must be a multiple of {divisor}", { divisor: issue.divisor });
    case "unrecognized_keys":
      return rule("{count, plural, one {Unrecognized key} other {Unrecognized keys}}: {keys}", {
        count: issue.keys.length,
        keys: joinValues(issue.keys, ", "),
      });
    case "invalid_key":
      return rule("Invalid key in record");
    case "invalid_union":
      return Array.isArray(issue.options) && issue.options.length > 0
        ? rule("Invalid discriminator value. Expected {values}", {
          values: issue.options.map((option) => `'${option}'`).join(" | "),
        })
        : rule("Invalid input");
    default:
      return rule("Invalid input");
  }
}

function tooBig({ origin, maximum, exact, inclusive }: Issue<"too_big">): string {
  const limit = `${exact ? "" : inclusive ? "<=" : "<"}${maximum}`;
  if (origin === "string") {
    return exact
      ? rule("Too big: expected string to have exactly {limit} characters", { limit })
      : rule("Too big: expected string to have {limit} characters", { limit });
  }
  if (origin !== "array") return rule("Too big: expected number to be {limit}", { limit });
  return exact
    ? rule("Too big: expected array to have exactly {limit} items", { limit })
    : rule("Too big: expected array to have {limit} items", { limit });
}

function tooSmall({ origin, minimum, exact, inclusive }: Issue<"too_small">): string {
  const limit = `${exact ? "" : inclusive ? ">=" : ">"}${minimum}`;
  if (origin === "string") {
    return exact
      ? rule("Too small: expected string to have exactly {limit} characters", { limit })
      : rule("Too small: expected string to have {limit} characters", { limit });
  }
  if (origin !== "array") return rule("Too small: expected number to be {limit}", { limit });
  return exact
    ? rule("Too small: expected array to have exactly {limit} items", { limit })
    : rule("Too small: expected array to have {limit} items", { limit });
}

function invalidFormat({ format, pattern = "" }: Issue<"invalid_format">): string {
  switch (format) {
    case "regex":
      return rule("Invalid string: must match pattern {pattern}", { pattern });
    case "url":
      return rule("Invalid URL");
    case "uuid":
      return rule("Invalid UUID");
    case "guid":
      return rule("Invalid GUID");
    case "date":
      return rule("Invalid ISO date");
    case "datetime":
      return rule("Invalid ISO datetime");
    default:
      return rule("Invalid input");
  }
}
