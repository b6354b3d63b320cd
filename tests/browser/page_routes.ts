import { readdirSync } from "node:fs";

/** The address of every page, such as /events/[slug], from the route files. Only .tsx files draw pages. */
export const PAGE_ROUTES = readdirSync(new URL("../../routes", import.meta.url), { recursive: true })
  .map((file) => `/${file}`)
  .filter((file) => file.endsWith(".tsx") && !file.includes("/_"))
  .map((file) => file.replace(/\/\(\w+\)/g, "").replace(/(\/index)?\.tsx$/, "") || "/")
  .toSorted();

/** Pages whose address is known from an event and an order alone. A new one joins the tour by itself. */
export const PLAIN_ROUTES = PAGE_ROUTES.filter((route) =>
  !/\[(?!slug\]|reference\])/.test(route) && !["/setup", "/login", "/login/code"].includes(route) &&
  !route.endsWith("/pay") && route !== "/events/[slug]/queue"
);

/** As in the router, /admin/events/new wins over /admin/events/[slug]. */
export function routeOf(url: string): string | undefined {
  const { pathname } = new URL(url);
  return PAGE_ROUTES
    .filter((route) => new RegExp(`^${route.replace(/\[\w+\]/g, "[^/]+")}$`).test(pathname))
    .toSorted((a, b) => a.split("[").length - b.split("[").length)[0];
}
