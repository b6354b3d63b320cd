import type { Actor } from "@/lib/platform/database.ts";

/** Each role may do all that the ones before it may. */
export const ROLES = ["door", "box_office", "manager", "owner"] as const;
export type Role = typeof ROLES[number];

/** A signed-in staff member, or an API token. */
export interface Staff extends Actor {
  role: Role;
  /** Null if not confined to chosen events. */
  eventIds: number[] | null;
}

export function may(staff: Staff, role: Role, eventId?: number): boolean {
  if (ROLES.indexOf(staff.role) < ROLES.indexOf(role)) return false;
  return eventId === undefined || (staff.eventIds?.includes(eventId) ?? true);
}
