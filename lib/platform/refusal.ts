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
  fields?: Record<string, string>;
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
    readonly message: string,
    readonly details: RefusalDetails = {},
  ) {}
}

export function notFound(what: string): Refusal {
  return new Refusal("missing", "not_found", `There is no such ${what}.`);
}

export function invalidField(field: string, message: string, code = "invalid_input"): Refusal {
  return new Refusal("invalid", code, message, { fields: { [field]: message } });
}

export function staleVersion(what: string): Refusal {
  const message = `Someone else changed this ${what} after you opened it, so your changes were not saved.`;
  return new Refusal("conflict", "stale_version", message);
}

export function overloaded(): Refusal {
  const message = "We are very busy just now. Please try again in a moment.";
  return new Refusal("busy", "overloaded", message, { retryAfterSeconds: 1 });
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
