import type { Event } from "@/lib/events/event.ts";
import type { Ticket } from "@/lib/tickets/ticket.ts";
import { readCookie, setCookie } from "@/web/http/cookies.ts";
import type { Ctx } from "@/web/http/define.ts";

const COOKIE = "exchange";
const QUEUE_SECONDS = 6 * 3600;

/** The steps of an exchange hand on the tickets to give up in their addresses. */
export function ticketsQuery(tickets: Ticket[]): string {
  return tickets.map(({ id }) => `ticket=${id}`).join("&");
}

/** Under the event's address, which is where a browser sends its waiting-room pass. */
export function seatsPath(to: Event, tickets: Ticket[]): string {
  return `/events/${to.slug}/exchange/${tickets[0].orderId}?${ticketsQuery(tickets)}`;
}

/** Notes that the waiting room should lead back to this order's exchange. Without tickets it forgets that. */
export function rememberExchange(ctx: Ctx, response: Response, to: Event, tickets: Ticket[]): Response {
  return setCookie(ctx, response, {
    name: COOKIE,
    value: tickets.length > 0 ? encodeURIComponent(seatsPath(to, tickets).split("/").pop()!) : "",
    path: `/events/${to.slug}`,
    maxAgeSeconds: tickets.length > 0 ? QUEUE_SECONDS : 0,
  });
}

/** Where a visitor goes on leaving the waiting room. */
export function pathAfterQueue(ctx: Ctx, { slug }: Event): string {
  const rest = new URLSearchParams(`rest=${readCookie(ctx.req, COOKIE) ?? ""}`).get("rest")!;
  return /^[\w-]+\?[\w=&-]+$/.test(rest) ? `/events/${slug}/exchange/${rest}` : `/events/${slug}#tickets`;
}
