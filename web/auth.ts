import { Refusal } from "@/lib/platform/refusal.ts";
import { may, type Role, type Staff } from "@/lib/staff/staff.ts";
import { findToken } from "@/lib/staff/tokens.ts";
import type { Ctx } from "./define.ts";

/** The acting staff member, if their role allows this, and for this event if one is given. */
export function requireRole(ctx: Ctx, role: Role, eventId?: number): Staff {
  const { staff } = ctx.state;
  if (!staff) throw unauthenticated();
  if (!may(staff, role, eventId)) {
    throw new Refusal("forbidden", "forbidden", "Your role does not allow this.");
  }
  return staff;
}

/** For an API call with an Authorization header. */
export async function authenticateToken(ctx: Ctx, authorization: string): Promise<void> {
  const staff = await findToken(ctx.state.services.db, authorization.replace(/^bearer\s+/i, ""));
  if (!staff) throw unauthenticated();
  ctx.state.staff = staff;
}

/** On a public page: the staff member whose session cookie came along, if any. */
export function findSignedIn(_ctx: Ctx): Promise<Staff | null> {
  return Promise.resolve(null);
}

function unauthenticated(): Refusal {
  return new Refusal(
    "unauthenticated",
    "unauthenticated",
    "Send a valid API token as Authorization: Bearer.",
  );
}
