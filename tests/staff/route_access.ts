import type { Role } from "@/lib/staff/staff.ts";

interface Access {
  /** The lowest role that may. */
  role: Role;
  /** What it is about. Confined staff may use "one event" for theirs, "own events" always, and "the house" never. */
  scope: "one event" | "own events" | "the house";
  /** Methods, then the path as the route's file spells it. */
  routes: string[];
}

export const ACCESS: Access[] = [
  {
    role: "door",
    scope: "own events",
    routes: [
      "GET /admin",
      "GET POST /admin/account",
      "GET POST /admin/account/two-step",
      "GET /admin/door",
      "GET /metrics",
    ],
  },
  {
    role: "door",
    scope: "one event",
    routes: [
      "GET /admin/door/[slug]",
      "POST /admin/door/[slug]/backlog",
      "GET /admin/door/[slug]/guests",
      "GET /admin/door/[slug]/list",
      "POST /admin/door/[slug]/scans",
      "POST /api/v1/events/[slug]/checkins",
      "DELETE /api/v1/events/[slug]/checkins/[ticketId]",
      "GET /api/v1/events/[slug]/guests",
    ],
  },
  {
    role: "box_office",
    scope: "own events",
    routes: [
      "GET POST /admin/box-office",
      "GET POST /admin/cash-up",
      "GET /admin/orders",
      "GET /api/v1/orders",
    ],
  },
  {
    role: "box_office",
    scope: "one event",
    routes: [
      "GET POST /admin/box-office/[slug]",
      "GET POST /admin/box-office/[slug]/pay",
      "GET POST /admin/events/[slug]/waitlist",
      "GET POST /admin/orders/[reference]",
      "GET /admin/orders/[reference]/print",
      "GET POST /admin/orders/[reference]/reseat",
      "POST /api/v1/events/[slug]/sales",
      "GET /api/v1/events/[slug]/tickets",
      "GET /api/v1/events/[slug]/tickets.csv",
      "GET /api/v1/events/[slug]/waitlist/entries",
      "DELETE /api/v1/events/[slug]/waitlist/entries/[id]",
      "PATCH /api/v1/orders/[id]/buyer",
      "POST /api/v1/orders/[id]/cancellation",
      "DELETE /api/v1/orders/[id]/flag",
      "POST /api/v1/orders/[id]/handbacks",
      "POST /api/v1/orders/[id]/mails",
      "POST /api/v1/orders/[id]/payments",
      "GET POST /api/v1/orders/[id]/refunds",
      "POST /api/v1/orders/[id]/repayments",
      "POST /api/v1/orders/[id]/reseatings",
    ],
  },
  {
    role: "manager",
    scope: "own events",
    routes: [
      "POST /admin",
      "GET /admin/events",
      "GET POST /admin/reports",
      "GET /admin/reports/[file]",
      "GET /api/v1/open-sales",
      "DELETE /api/v1/open-sales/[id]",
      "GET /api/v1/programme",
    ],
  },
  {
    role: "manager",
    scope: "one event",
    routes: [
      "GET POST /admin/events/[slug]",
      "GET POST /admin/events/[slug]/cancel",
      "POST /admin/events/[slug]/delete",
      "GET POST /admin/events/[slug]/promos",
      "GET POST /admin/events/[slug]/queue",
      "GET /admin/events/[slug]/queue-figures",
      "GET POST /admin/events/[slug]/report",
      "GET /admin/events/[slug]/report/[file]",
      "GET POST /admin/events/[slug]/seats",
      "PATCH DELETE /api/v1/events/[slug]",
      "POST /api/v1/events/[slug]/blocks",
      "GET POST /api/v1/events/[slug]/cancellation",
      "PUT DELETE /api/v1/events/[slug]/image",
      "GET POST /api/v1/events/[slug]/promos",
      "DELETE /api/v1/events/[slug]/promos/[id]",
      "GET /api/v1/events/[slug]/queue",
      "GET POST /api/v1/events/[slug]/report",
    ],
  },
  {
    role: "manager",
    scope: "the house",
    routes: [
      "GET POST /admin/events/new",
      "GET POST /admin/events/[slug]/copy",
      "GET /admin/mail",
      "GET /admin/mail/[id]",
      "GET POST /admin/orders/erase",
      "POST /admin/remove-demo",
      "GET POST /admin/system",
      "GET /admin/venues",
      "GET POST /admin/venues/draw",
      "GET POST /admin/venues/new",
      "GET POST /admin/venues/previews/[id]",
      "GET POST /admin/venues/[id]",
      "POST /admin/venues/[id]/delete",
      "GET POST /admin/venues/[id]/edit",
      "POST /api/v1/erasures",
      "POST /api/v1/events",
      "POST /api/v1/events/[slug]/copies",
      "GET POST /api/v1/venues",
      "GET DELETE /api/v1/venues/[id]",
    ],
  },
  {
    role: "owner",
    scope: "the house",
    routes: [
      "GET /admin/audit-log",
      "GET POST /admin/settings",
      "GET /admin/staff",
      "GET POST /admin/staff/new",
      "GET POST /admin/staff/[id]",
      "GET POST /admin/tokens",
      "GET POST /admin/tokens/new",
      "GET POST /admin/webhooks",
      "GET POST /admin/webhooks/[id]",
    ],
  },
];

/** The calls that need no token. Where one names a hold or an order, knowing its id is the permission. */
export const OPEN_TO_ALL = [
  "GET /api/v1/events",
  "GET /api/v1/events/[slug]",
  "POST /api/v1/events/[slug]/holds",
  "POST /api/v1/events/[slug]/queue",
  "GET /api/v1/events/[slug]/seats",
  "POST /api/v1/events/[slug]/waitlist",
  "GET PUT DELETE /api/v1/holds/[id]",
  "POST /api/v1/holds/[id]/checkout",
  "POST /api/v1/holds/[id]/extension",
  "GET /api/v1/openapi.json",
  "GET /api/v1/orders/[id]",
  "POST /api/v1/orders/[id]/exchanges",
  "POST /api/v1/orders/[id]/returns",
  "POST /api/v1/orders/[id]/transfers",
  "GET /api/v1/queue/[id]",
];
