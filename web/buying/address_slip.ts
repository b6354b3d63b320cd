// The server's side of `AddressSlip`.
import { msg } from "@/lib/i18n/message.ts";
import { likelyAddress } from "@/lib/orders/address_slip.ts";
import { Refusal } from "@/lib/platform/refusal.ts";

type Typed = Record<string, string>;

/** A form as it is meant: the button that takes a suggested address only updates the page. */
export function withChosenAddress({ useEmail, ...typed }: Typed): Typed {
  return useEmail ? { ...typed, email: useEmail, intent: "update" } : typed;
}

/** Asks once about an address that looks mistyped, before ordering. */
export function askAboutSlip(typed: Typed): void {
  if (!hasNewSlip(typed)) return;
  const text = msg("Nothing has been ordered yet. Please look at your email address once more.");
  throw new Refusal("invalid", "address_slip", text);
}

/** Whether a form that orders nothing is shown again for its address. Give it what `withChosenAddress` gave. */
export function needsAnotherLook(typed: Typed): boolean {
  return typed.intent === "update" || hasNewSlip(typed);
}

/** The page that asks posts `checkedEmail`. */
function hasNewSlip({ email = "", checkedEmail = "" }: Typed): boolean {
  return likelyAddress(email) !== undefined && email.trim() !== checkedEmail.trim();
}
