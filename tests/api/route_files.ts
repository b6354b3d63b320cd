import { fileURLToPath } from "node:url";
import { loadRoutes } from "@/compat/fresh/crawl.ts";

const { routes } = await loadRoutes(fileURLToPath(new URL("../../routes", import.meta.url)));

/** Every route file: its path, such as "/api/v1/orders/{id}", and the methods that it takes. */
export const ROUTE_FILES = routes.map(({ segments, handler = {}, component }) => ({
  path: `/${segments.join("/")}`.replace(/:(\w+)/g, "{$1}"),
  methods: [...new Set([...component ? ["GET"] : [], ...Object.keys(handler)])],
}));
