import { type Message, msg } from "@/lib/i18n/message.ts";
import type { FieldName } from "@/lib/events/editing/event_form.ts";

export const LABELS: Record<FieldName, [label: Message, hint?: Message]> = {
  title: [msg("Title")],
  label: [msg("Label"), msg("Such as Gala or Captioned. It is shown with the date, on tickets and in mail.")],
  artist: [msg("Artist or company")],
  genre: [msg("Genre"), msg("Such as Jazz. Buyers can filter by it.")],
  slug: [
    msg("Web address"),
    msg("The end of the event's link. Leave it empty to have it made from the title."),
  ],
  description: [msg("Description")],
  venueId: [msg("Venue")],
  startsAt: [msg("Starts"), msg("On the venue's clock.")],
  timeZone: [msg("Time zone")],
  durationMinutes: [msg("Length in minutes"), msg("For buyers' calendars.")],
  showDuration: [msg("Show the length to buyers as the running time")],
  intervals: [msg("Intervals"), msg("How many the length includes.")],
  doorsMinutes: [
    msg("Doors open, in minutes before the start"),
    msg("What buyers are told. It does not limit check-in."),
  ],
  ageGuidance: [msg("Age guidance"), msg("Such as 12+.")],
  accessInfo: [msg("Accessibility"), msg("Such as step-free ways in, a hearing loop or strobe lights.")],
  currency: [msg("Currency")],
  taxPercent: [msg("Tax, per cent"), msg("Included in the prices.")],
  bookingFee: [msg("Booking fee"), msg("Added to each paid ticket.")],
  feeTaxPercent: [msg("Tax on the booking fee, per cent"), msg("Empty: the same as on the tickets.")],
  testMode: [
    msg("Test mode"),
    msg("Anyone can buy with a pretend payment. No money moves, and the tickets say TEST."),
  ],
  allowOffline: [
    msg("Let buyers reserve now and pay later"),
    msg(
      "By bank transfer or at the counter. You mark the order as paid, and the tickets go out. " +
        "It needs a mail server, since buyers confirm by a mailed link.",
    ),
  ],
  offlineInstructions: [
    msg("How to pay later"),
    msg("Such as your account number. Buyers also get a reference to quote."),
  ],
  offlineHours: [msg("Hours to pay"), msg("Then unpaid seats go back on sale.")],
  offlineSeatLimit: [msg("Most unpaid seats"), msg("For all buyers together.")],
  salesOpenAt: [msg("Sales open"), msg("Empty: as soon as it is published.")],
  salesCloseAt: [msg("Sales close"), msg("Empty: when the event starts.")],
  maxPerOrder: [msg("Most seats in one order")],
  holdSeconds: [msg("Seconds to check out"), msg("600 is ten minutes.")],
  avoidSingleSeats: [
    msg("Avoid leaving single seats"),
    msg("Buyers cannot strand one seat, unless they have no other choice."),
  ],
  keepCompanionSeats: [
    msg("Keep companion seats for wheelchair users"),
    msg("A seat next to a wheelchair place is sold online only with it. Untick this to release those seats."),
  ],
  waitingRoom: [msg("Use a waiting room"), msg("For a rush: buyers queue, and are let in at a steady rate.")],
  admitPerMinute: [msg("Buyers let in each minute")],
  allowExchanges: [msg("Buyers may exchange seats or dates")],
  allowReturns: [msg("Buyers may return tickets for a refund")],
  allowTransfers: [msg("Buyers may pass a ticket to a friend")],
  changeDeadlineHours: [msg("Changes end, in hours before the start")],
  checkinOpensAt: [msg("Check-in opens"), msg("Empty: at any time.")],
  checkinClosesAt: [msg("Check-in closes"), msg("Empty: never.")],
  allowReentry: [
    msg("Guests may go out and come back in"),
    msg("The door scans them out, and counts who is inside."),
  ],
};

/** Where a show's form asks otherwise. */
export const SHOW_LABELS: Partial<typeof LABELS> = {
  slug: [msg("Web address"), msg("The end of the show's link. Each date keeps its own.")],
  salesOpenAt: [msg("Sales open"), msg("One moment for all dates. Empty: as soon as they are published.")],
  salesCloseAt: [msg("Sales close, in minutes before each start"), msg("Empty: at the start.")],
  checkinOpensAt: [msg("Check-in opens, in minutes before each start"), msg("Empty: at any time.")],
  checkinClosesAt: [msg("Check-in closes, in minutes after each start"), msg("Empty: never.")],
};
