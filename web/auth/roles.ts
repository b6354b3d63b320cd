import { type Message, msg } from "@/lib/i18n/message.ts";
import { Refusal } from "@/lib/platform/refusal.ts";
import { findSession } from "@/lib/staff/sessions.ts";
import { may, type Role, type SignedIn, type Staff } from "@/lib/staff/staff.ts";
import { findToken } from "@/lib/staff/tokens.ts";
import type { Ctx } from "@/web/http/define.ts";
import { sessionSecret } from "./session_cookie.ts";

/** The acting staff member, if their role allows this, and for this event if one is given. */
export function requireRole(ctx: Ctx, role: Role, eventId?: number): Staff {
  const { staff } = ctx.state;
  if (!staff) throw unauthenticated();
  if (!may(staff, role)) throw forbidden(msg("Your role does not allow this."));
  if (!may(staff, role, eventId)) throw notYourEvent();
  return staff;
}

/** For what is not about one event, and so is closed to those confined to chosen events. */
export function requireUnconfined(ctx: Ctx, role: Role): Staff {
  const staff = requireRole(ctx, role);
  if (staff.eventIds) throw forbidden(msg("This is only for staff who work on all events."));
  return staff;
}

/** For what a person may do and an API token may not. */
export function requirePerson(ctx: Ctx, role: Role): SignedIn {
  const staff = requireRole(ctx, role);
  if (!("sessionId" in staff)) throw forbidden(msg("Sign in to do this."));
  return staff as SignedIn;
}

/** For an API call with an Authorization header. */
export async function authenticateToken(ctx: Ctx, authorization: string): Promise<void> {
  const staff = await findToken(ctx.state.services.db, authorization.replace(/^bearer\s+/i, ""));
  if (!staff) throw unauthenticated();
  ctx.state.staff = staff;
}

/** The staff member whose session cookie came along, if any. Without a cookie it costs no query. */
export function findSignedIn(ctx: Ctx): Promise<SignedIn | null> {
  const secret = sessionSecret(ctx);
  return secret ? findSession(ctx.state.services.db, secret) : Promise.resolve(null);
}

function forbidden(message: Message): Refusal {
  return new Refusal("forbidden", "forbidden", message);
}

function unauthenticated(): Refusal {
  const message = msg("Send a valid API token as Authorization: Bearer.");
  return new Refusal("unauthenticated", "unauthenticated", message);
}

export function notYourEvent(): Refusal {
  return forbidden(msg("This is not one of the events that you were given."));
}
