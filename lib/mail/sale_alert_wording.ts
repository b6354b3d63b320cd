import { shownTitle } from "@/lib/events/event.ts";
import { msg, own, time } from "@/lib/i18n/message.ts";
import type { MailValues } from "@/lib/outbox/mail_jobs.ts";
import { subjectAbout } from "./phrases.ts";
import type { ShortMail } from "./short_wording.ts";

export function wordAlertConfirmation(
  { event, anyDate, hours, url }: MailValues["sale_alert_confirm"],
): ShortMail {
  const when = time(new Date(event.startsAt), event.timeZone);
  return {
    subject: subjectAbout([event], msg("Confirm that you want to know when sales open")),
    paragraphs: [
      anyDate
        ? msg("You asked us to tell you when sales open for {title}.", { title: own(event.title) })
        : msg("You asked us to tell you when sales open for {title} on {when}.", {
          title: shownTitle(event),
          when,
        }),
      msg(
        "Confirm within {hours, plural, one {# hour} other {# hours}}. The same link lets you change your mind later.",
        { hours },
      ),
      msg("If this was not you, do nothing, and we will forget your address."),
    ],
    action: { label: msg("Confirm"), url },
  };
}

export function wordAlert({ event, anyDate, url }: MailValues["sale_alert"]): ShortMail {
  const when = time(new Date(event.startsAt), event.timeZone);
  return {
    subject: subjectAbout([event], msg("On sale now")),
    paragraphs: [
      anyDate
        ? msg("Sales have opened for {title}.", { title: own(event.title) })
        : msg("Sales have opened for {title} on {when}.", { title: shownTitle(event), when }),
      msg("You asked us for this one mail. It has not put you on any mailing list."),
    ],
    action: { label: msg("Buy tickets"), url },
  };
}
