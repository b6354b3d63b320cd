import type { Middleware } from "fresh";
import { DEFAULT_BRAND } from "@/lib/brand/brand.ts";
import type { Services } from "@/lib/services.ts";
import { ClientAddresses } from "./client_address.ts";
import type { State } from "./define.ts";
import { answerError } from "./errors.tsx";
import { askedLanguage, createLanguageChoice, rememberLanguage } from "./language.ts";
import { ProxyWatch } from "./proxy_watch.ts";
import { createRateLimits } from "./rate_limits.ts";
import { refuseCrossSite } from "./security.ts";
import { usualHeaders } from "./usual_headers.ts";

/** What every request passes through: limits and the cross-site check on the way in, headers and records on the way out. */
export function gate(services: Services): Middleware<State> {
  const { config, log, metrics } = services;
  const addresses = new ClientAddresses(config.TRUSTED_PROXIES);
  const watch = new ProxyWatch(services);
  const limitFor = createRateLimits(config);
  const translatorOf = createLanguageChoice(services.languages);
  let headers = usualHeaders(config);
  services.savedSettings.onChange(() => headers = usualHeaders(config));
  const logsRequests = config.LOG_LEVEL === "debug";

  return async (ctx) => {
    const startedMs = performance.now();
    const { req, state } = ctx;
    // Only the route's pattern is ever recorded: a path may hold the id of a hold or an order.
    const route = ctx.route ?? "none";
    // First, since its `has` makes Deno copy the headers once. Until then, each `get` is a call into the runtime.
    const limit = limitFor(req, route);
    const { remoteAddr } = ctx.info;
    const peer = "hostname" in remoteAddr ? remoteAddr.hostname : "local";
    state.services = services;
    state.brand = DEFAULT_BRAND;
    state.client = addresses.clientOf(peer, req.headers);
    const isApi = route.startsWith("/api/");
    const asked = isApi ? undefined : askedLanguage(ctx);
    state.t = translatorOf(req, route, asked);
    state.usualHeaders = !isApi ? headers.page : req.method === "GET" ? headers.apiRead : headers.apiWrite;

    let response: Response;
    try {
      const refusal = limit?.count(state.client) ?? refuseCrossSite(req, config.BASE_URL);
      response = await (refusal ? answerError(ctx, refusal) : ctx.next());
    } catch (error) {
      response = await answerError(ctx, error);
    }

    if (asked) rememberLanguage(ctx, response, asked);
    if (response !== state.complete) state.usualHeaders.addTo(response);
    if (!addresses.isProxy(peer)) watch.see(peer, route, req, response);
    const ms = performance.now() - startedMs;
    metrics.latency.observe(route, ms / 1000);
    if (logsRequests) {
      log.debug("request", { method: req.method, route, status: response.status, ms: Math.round(ms) });
    }
    return response;
  };
}
