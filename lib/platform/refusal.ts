import { english } from "@/lib/i18n/english.ts";
import { type Message, msg } from "@/lib/i18n/message.ts";

/** What sort of "no" it is. The web layer maps each kind to a status. */
export type RefusalKind =
  | "invalid"
  | "unauthenticated"
  | "declined"
  | "forbidden"
  | "missing"
  | "conflict"
  | "gone"
  | "too_large"
  | "unsupported"
  | "limited"
  | "busy";

export interface RefusalDetails {
  /** A message for each field at fault, by its path. */
  fields?: Record<string, Message>;
  retryAfterSeconds?: number;
  [name: string]: unknown;
}

/** An expected "no", with a stable code for programs and a message for people. Bugs throw other errors. */
export class Refusal implements Error {
  // An Error by descent only. An on-sale refuses tens of thousands a second, and Error's own constructor
  // would be the dearest step of the answer.
  static {
    Object.setPrototypeOf(this.prototype, Error.prototype);
  }

  readonly name = "Refusal";

  constructor(
    readonly kind: RefusalKind,
    readonly code: string,
    readonly text: Message,
    readonly details: RefusalDetails = {},
  ) {}

  /** For the log and the commands. Pages and the API translate `text`. */
  get message(): string {
    return english(this.text);
  }
}

export function notFound(text: Message): Refusal {
  return new Refusal("missing", "not_found", text);
}

export function invalidField(field: string, text: Message, code = "invalid_input"): Refusal {
  return fieldRefusal("invalid", code, field, text);
}

/** A refusal whose message belongs beside one field. */
export function fieldRefusal(
  kind: RefusalKind,
  code: string,
  field: string,
  text: Message,
  more?: RefusalDetails,
): Refusal {
  return new Refusal(kind, code, text, { ...more, fields: { [field]: text } });
}

export function staleVersion(): Refusal {
  const text = msg("Someone else changed this after you opened it, so your changes were not saved.");
  return new Refusal("conflict", "stale_version", text);
}

export function overloaded(): Refusal {
  const text = msg("We are very busy just now. Please try again in a moment.");
  return new Refusal("busy", "overloaded", text, { retryAfterSeconds: 1 });
}

/** Runs `work`, and returns its refusal instead of throwing it. */
export async function orRefusal<T>(work: () => T | Promise<T>): Promise<T | Refusal> {
  try {
    return await work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}
