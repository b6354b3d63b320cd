import { define } from "@/web/http/define.ts";

/** Staff's pages, those of one buyer, and the endless combinations of a search's filters. */
const CLOSED = [
  "/admin",
  "/api/",
  "/alerts/",
  "/basket",
  "/holds/",
  "/login",
  "/my-tickets",
  "/news/",
  "/orders/",
  "/password/",
  "/setup",
  "/suggestions",
  "/tickets/",
  "/events/*/",
  "/?",
];

export const handler = define.handlers({
  GET(ctx) {
    const lines = [
      "User-agent: *",
      ...CLOSED.map((path) => `Disallow: ${path}`),
      "",
      `Sitemap: ${ctx.state.services.config.BASE_URL}/sitemap.xml`,
    ];
    return new Response(`${lines.join("\n")}\n`, {
      headers: { "content-type": "text/plain; charset=utf-8", "cache-control": "public, max-age=3600" },
    });
  },
});
