import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Platform } from "@/lib/platform/platform.ts";

/** Only "failing" is trouble. "unknown" could not be judged, so it neither begins trouble nor ends it. */
export interface Verdict {
  state: "ok" | "unused" | "unknown" | "failing";
  text: Message;
  remedy?: Message;
}

export interface HealthCheck {
  /** As it is stored, and in /metrics. */
  name: string;
  title: Message;
  /** A glance is cheap enough for every look at the dashboard, a call goes outside, and a scan reads all orders. */
  effort: "glance" | "call" | "scan";
  /** The admin page at which it is mended, and the least role that may open it. */
  page?: { href: string; label: Message; role: "manager" | "owner" };
  /** Writes nothing. */
  run(platform: Platform): Promise<Verdict>;
  /** Whether something suggests that a verdict of "ok" no longer holds. */
  isInDoubt?(platform: Platform): Promise<boolean>;
}

export function ok(text: Message): Verdict {
  return { state: "ok", text };
}

export function unused(text: Message): Verdict {
  return { state: "unused", text };
}

export function unknown(text: Message): Verdict {
  return { state: "unknown", text };
}

export function failing(text: Message, remedy?: Message): Verdict {
  return { state: "failing", text, remedy };
}

/** A check that breaks must not pass for sound, nor stop the others. */
export function runCheck(platform: Platform, check: HealthCheck): Promise<Verdict> {
  return check.run(platform).catch(brokenCheck);
}

export function brokenCheck(error: unknown): Verdict {
  return failing(
    msg("The check could not be made: {reason}.", { reason: reasonOf(error) }),
    msg("If it stays so, look in Usher's log."),
  );
}

/** With its causes, since a failed `fetch` says nothing itself. It may quote a server, so it is made storable. */
export function reasonOf(error: unknown): string {
  const reason = error instanceof Error && error.cause ? reasonOf(error.cause) : "";
  const own = error instanceof Error ? error.message : String(error);
  return (reason || own).replace(/[\s\0]+/g, " ").replace(/\.$/, "").slice(0, 300).toWellFormed();
}
