// A message to ticket holders, before it is sent.
import { z } from "zod";
import { type Event, eventEnd } from "@/lib/events/event.ts";
import { msg, rule } from "@/lib/i18n/message.ts";
import { nameSchema, textSchema } from "@/lib/platform/input.ts";
import { invalidField } from "@/lib/platform/refusal.ts";

export const MAX_BODY_LENGTH = 5_000;
const MAX_NIGHTS = 1_000;

export const messageSchema = z.object({
  subject: nameSchema.describe("The mail's subject goes on to name the night or the show"),
  body: textSchema(MAX_BODY_LENGTH).min(1, rule("Fill this in."))
    .describe("Plain text. An empty line starts a paragraph"),
});

export const showMessageSchema = messageSchema.extend({
  events: z.array(z.string().max(100)).min(1, rule("Choose at least one date.")).max(MAX_NIGHTS).optional()
    .describe(
      "Slugs, all live or all in test mode. By default the performances that have not ended or been " +
        "cancelled; if some of those are published and live, only the live ones",
    ),
});

export interface Draft {
  /** At least one, all in one mode, the earliest first. */
  events: Event[];
  subject: string;
  body: string;
}

/** `nights` are those that could be written to: one event, or a show's, the earliest first. */
export function draftFor(nights: Event[], input: z.output<typeof showMessageSchema>): Draft {
  const { subject, body, events: slugs } = input;
  const events = slugs ? nights.filter(({ slug }) => slugs.includes(slug)) : usualNights(nights);
  const unknown = slugs?.find((slug) => !events.some((event) => event.slug === slug));
  if (unknown !== undefined) {
    throw invalidField("events", msg("{slug} is not a date of this show.", { slug: unknown }));
  }
  if (events.length === 0) {
    throw invalidField("events", msg("No date is still to come, so choose the dates to write to."));
  }
  if (events.some(({ testMode }) => testMode !== events[0].testMode)) {
    const text = msg(
      "Some of these dates are in test mode and some are live. Write to each kind separately.",
    );
    throw invalidField("events", text, "mixed_modes");
  }
  return { events, subject, body };
}

/** Those that a message is for, unless staff choose others. */
export function usualNights(nights: Event[]): Event[] {
  if (nights.length === 1) return nights;
  const coming = nights.filter((night) => night.status !== "cancelled" && eventEnd(night) > new Date());
  const isLive = coming.some(({ testMode, status }) => !testMode && status !== "draft");
  return coming.filter(({ testMode }) => testMode !== isLive);
}
