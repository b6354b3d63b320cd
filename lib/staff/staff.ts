import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Actor } from "@/lib/platform/database.ts";

/** Each role may do all that the ones before it may. */
export const ROLES = ["door", "box_office", "manager", "owner"] as const;
export type Role = typeof ROLES[number];

export const ROLE_NAMES: Record<Role, Message> = {
  door: msg("Door"),
  box_office: msg("Box office"),
  manager: msg("Manager"),
  owner: msg("Owner"),
};

export interface Rights {
  role: Role;
  /** Null if not confined to chosen events. */
  eventIds: number[] | null;
}

/** A signed-in staff member, or an API token. */
export interface Staff extends Actor, Rights {}

/** A person with a session. Their label is their email address. */
export interface SignedIn extends Staff {
  id: number;
  name: string;
  sessionId: number;
}

export function may(staff: Staff, role: Role, eventId?: number): boolean {
  if (ROLES.indexOf(staff.role) < ROLES.indexOf(role)) return false;
  return eventId === undefined || (staff.eventIds?.includes(eventId) ?? true);
}

/** For what is not about one event, such as venues and settings. */
export function mayUnconfined(staff: Staff, role: Role): boolean {
  return staff.eventIds === null && may(staff, role);
}
