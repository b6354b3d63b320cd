import type { FieldName } from "@/lib/events/editing/event_form.ts";

export const LABELS: Record<FieldName, [label: string, hint?: string]> = {
  title: ["Title"],
  artist: ["Artist or company"],
  genre: ["Genre", "Such as Jazz. Buyers can filter by it."],
  slug: ["Web address", "The end of the event's link. Leave it empty to have it made from the title."],
  description: ["Description"],
  venueId: ["Venue"],
  startsAt: ["Starts", "On the venue's clock."],
  timeZone: ["Time zone"],
  durationMinutes: ["Length in minutes", "For buyers' calendars."],
  currency: ["Currency"],
  taxPercent: ["Tax, per cent", "Included in the prices."],
  bookingFee: ["Booking fee", "Added to each paid ticket."],
  testMode: ["Test mode", "Anyone can buy with a pretend payment. No money moves, and the tickets say TEST."],
  allowOffline: [
    "Let buyers reserve now and pay later",
    "By bank transfer or at the counter. You mark the order as paid, and the tickets go out. " +
    "It needs a mail server, since buyers confirm by a mailed link.",
  ],
  offlineInstructions: [
    "How to pay later",
    "Such as your account number. Buyers also get a reference to quote.",
  ],
  offlineHours: ["Hours to pay", "Then unpaid seats go back on sale."],
  offlineSeatLimit: ["Most unpaid seats", "For all buyers together."],
  salesOpenAt: ["Sales open", "Empty: as soon as it is published."],
  salesCloseAt: ["Sales close", "Empty: when the event starts."],
  maxPerOrder: ["Most seats in one order"],
  holdSeconds: ["Seconds to check out", "600 is ten minutes."],
  avoidSingleSeats: [
    "Avoid leaving single seats",
    "Buyers cannot strand one seat, unless they have no other choice.",
  ],
  waitingRoom: ["Use a waiting room", "For a rush: buyers queue, and are let in at a steady rate."],
  admitPerMinute: ["Buyers let in each minute"],
  allowExchanges: ["Buyers may exchange seats or dates"],
  allowReturns: ["Buyers may return tickets for a refund"],
  allowTransfers: ["Buyers may pass a ticket to a friend"],
  changeDeadlineHours: ["Changes end, in hours before the start"],
  checkinOpensAt: ["Check-in opens", "Empty: at any time."],
  checkinClosesAt: ["Check-in closes", "Empty: never."],
};
