import { App, staticFiles } from "fresh";
import type { Services } from "@/lib/services.ts";
import type { State } from "@/web/http/define.ts";
import { gate } from "@/web/http/gate.ts";
import { serveStylesheet } from "@/web/http/serve_stylesheet.ts";

export function createApp(services: Services): App<State> {
  return new App<State>().use(staticFiles()).use(serveStylesheet).use(gate(services)).fsRoutes();
}
