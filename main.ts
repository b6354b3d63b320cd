import { App, staticFiles } from "fresh";
import type { Services } from "@/lib/services.ts";
import type { State } from "@/web/http/define.ts";
import { gate } from "@/web/http/gate.ts";

export function createApp(services: Services): App<State> {
  return new App<State>().use(staticFiles()).use(gate(services)).fsRoutes();
}
