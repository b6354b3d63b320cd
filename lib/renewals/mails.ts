import type { SeasonEvent } from "@/lib/events/season_event.ts";
import { mailedEvent, mailedPlace, type MailJob } from "@/lib/outbox/mail_jobs.ts";
import type { Config } from "@/lib/platform/config.ts";
import { heldSeats, type Renewal } from "./renewal.ts";

export function renewalUrl({ BASE_URL }: Config, { id }: Renewal): string {
  return `${BASE_URL}/renewals/${id}`;
}

export function renewalMails(
  config: Config,
  event: SeasonEvent,
  renewals: Renewal[],
  occasion: "offer" | "reminder",
): MailJob[] {
  return renewals.filter(({ email, silent }) => email && !silent).map((renewal) => ({
    to: renewal.email,
    language: renewal.language,
    kind: "renewal",
    values: {
      event: mailedEvent(event),
      name: renewal.name,
      places: heldSeats(renewal).map(mailedPlace),
      missing: renewal.seats.filter(({ reason }) => reason).map(mailedPlace),
      until: renewal.until.toISOString(),
      url: renewalUrl(config, renewal),
      isReminder: occasion === "reminder",
    },
  }));
}
