import { type Message, msg } from "@/lib/i18n/message.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { listUnreadableTwoSteps } from "@/lib/staff/two_step_secrets.ts";

/** What must be done about secrets whose key is gone, as after a restore. The saved settings must be loaded. */
export async function lostSecrets(platform: Platform): Promise<Message[]> {
  const { unreadable } = platform.savedSettings;
  const people = await listUnreadableTwoSteps(platform);
  const steps: Message[] = [];
  if (unreadable.includes("SMTP_PASSWORD")) {
    steps.push(
      msg("Enter the mail server's password again, under System → Connections. Mail waits until then."),
    );
  }
  if (unreadable.some((name) => name !== "SMTP_PASSWORD")) {
    steps.push(msg(
      "Enter Stripe's secret key and signing secret again, under System → Connections. No cards are taken until then.",
    ));
  }
  if (people.length > 0) {
    steps.push(msg(
      "Two-step codes cannot be checked for {people}. A recovery code still signs in. To reset a second step, an owner turns it off under Staff, or runs: usher staff reset {email} --clear-two-step",
      { people: people.join(", "), email: people[0] },
    ));
  }
  if (steps.length === 0) return [];
  const cause = msg(
    "Some secrets were encrypted under a key that this server does not have. Set SECRET_KEY to the old one, or to the text of the old data folder's secret.key, and restart. If it is lost, do the following.",
  );
  return [cause, ...steps];
}
