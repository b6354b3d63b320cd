import { msg } from "@/lib/i18n/message.ts";
import { overloaded, Refusal } from "./refusal.ts";

// The driver's and the socket's own codes, then SQLSTATEs: connection faults, shutdown, start-up, a demoted primary.
const CONNECTION =
  /^(CONNECT(ION)?_\w+|E(CONN\w+|PIPE|TIMEDOUT|NOENT|NOTFOUND|AI_AGAIN|HOSTUNREACH|NETUNREACH)|08\w{3}|57P0[123]|25006)$/;
// No free connection, a lock or statement timeout, a deadlock that outlasted its retries.
const OVERLOAD = /^(QUEUE_TIMEOUT|53300|55P03|57014|40P01|40001)$/;
const UNSTORABLE_TEXT = /^(22021|22P05)$/;

export function errorCode(error: unknown): string {
  return error instanceof Error && "code" in error && !(error instanceof Refusal) ? String(error.code) : "";
}

export function isConnectionError(error: unknown): boolean {
  return CONNECTION.test(errorCode(error));
}

/** PostgreSQL gives most such failures their own code, and the rest only the system's words. */
export function isDiskFull(error: unknown): boolean {
  const code = errorCode(error);
  return code === "53100" || code === "ENOSPC" ||
    (/^(58030|XX000)$/.test(code) && /No space left on device|quota exceeded/.test((error as Error).message));
}

export function diskFull(): Refusal {
  const message = msg(
    "The server's disk is full, so nothing can be saved just now. Orders already made are safe. Please try again later.",
  );
  return new Refusal("busy", "disk_full", message, { retryAfterSeconds: 60 });
}

export function violates(error: unknown, constraint: string): boolean {
  return error instanceof Error && "constraint_name" in error && error.constraint_name === constraint;
}

/** The refusal that an error amounts to, counting a database that is down, full or swamped. Null for a bug. */
export function asRefusal(error: unknown): Refusal | null {
  if (error instanceof Refusal) return error;
  if (isDiskFull(error)) return diskFull();
  if (OVERLOAD.test(errorCode(error))) return overloaded();
  if (UNSTORABLE_TEXT.test(errorCode(error))) {
    return new Refusal(
      "invalid",
      "invalid_input",
      msg("The text has a character that cannot be stored, such as NUL."),
    );
  }
  if (!isConnectionError(error)) return null;
  const message = msg(
    "The box office is briefly unavailable. Orders already made are safe. Please try again shortly.",
  );
  return new Refusal("busy", "unavailable", message, { retryAfterSeconds: 5 });
}
