import type { Tone } from "@/components/ui/Badge.tsx";
import { type Message, msg } from "@/lib/i18n/message.ts";
import type { RenewalSeat, RenewalStatus } from "@/lib/renewals/renewal.ts";

export const STATUS_NAMES: Record<RenewalStatus, [Message, Tone]> = {
  waiting: [msg("Being offered"), "neutral"],
  offered: [msg("No answer yet"), "info"],
  unplaced: [msg("No seat to offer"), "warning"],
  paying: [msg("Waiting for payment"), "accent"],
  renewed: [msg("Renewed"), "success"],
  moved: [msg("Renewed in other seats"), "success"],
  declined: [msg("Declined"), "neutral"],
  lapsed: [msg("Did not answer"), "neutral"],
};

export const REASON_NAMES: Record<NonNullable<RenewalSeat["reason"]>, Message> = {
  not_in_plan: msg("Not in the seating plan"),
  no_price: msg("The season has no price for it"),
  sold: msg("Already sold"),
  held: msg("Held for somebody else"),
  blocked: msg("Blocked"),
};
