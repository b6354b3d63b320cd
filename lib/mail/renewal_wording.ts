import { list, msg, own, time } from "@/lib/i18n/message.ts";
import type { MailValues } from "@/lib/outbox/mail_jobs.ts";
import { placeName } from "@/lib/venues/place_label.ts";
import { greeting, subjectAbout } from "./phrases.ts";
import type { ShortMail } from "./short_wording.ts";

export function wordRenewal(
  { event, name, places, missing, until, url, isReminder }: MailValues["renewal"],
): ShortMail {
  const values = { title: own(event.title), until: time(new Date(until), event.timeZone) };
  const kept = msg("We are keeping your seats for {title} until {until}, venue time: {seats}.", {
    ...values,
    seats: list(places.map(placeName)),
  });
  const lost = msg("We are sorry that we cannot offer you {seats} this time.", {
    seats: list(missing.map(placeName)),
  });
  return {
    subject: subjectAbout([event], isReminder ? msg("Last call to renew") : msg("Renew your season ticket")),
    paragraphs: [
      greeting(name),
      ...places.length > 0 ? [kept] : [],
      ...missing.length > 0 ? [lost] : [],
      places.length > 0
        ? msg(
          "You can renew them, choose other seats, or tell us that you will not. After that they go on sale.",
        )
        : msg("You can choose other seats for {title} until {until}, venue time.", values),
    ],
    action: { label: msg("See your offer"), url },
  };
}
