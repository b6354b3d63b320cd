import type { Middleware } from "fresh";
import { DEFAULT_BRAND } from "@/lib/brand/brand.ts";
import type { Services } from "@/lib/services.ts";
import { ClientAddresses } from "./client_address.ts";
import type { State } from "./define.ts";
import { answerError } from "./errors.tsx";
import { askedLanguage, createLanguageChoice, rememberLanguage } from "./language.ts";
import { createRateLimits } from "./rate_limits.ts";
import { refuseCrossSite, securityHeaders } from "./security.ts";

/** What every request passes through: limits and the cross-site check on the way in, headers and records on the way out. */
export function gate(services: Services): Middleware<State> {
  const { config, log, metrics } = services;
  const addresses = new ClientAddresses(config.TRUSTED_PROXIES);
  const limitFor = createRateLimits(config);
  const translatorOf = createLanguageChoice(config.LOCALE);
  const headers = securityHeaders(config);

  return async (ctx) => {
    const startedMs = performance.now();
    const { req, state } = ctx;
    const peer = ctx.info.remoteAddr;
    state.services = services;
    state.brand = DEFAULT_BRAND;
    state.client = addresses.clientOf("hostname" in peer ? peer.hostname : "local", req.headers);
    // Only the route's pattern is ever recorded: a path may hold the id of a hold or an order.
    const route = ctx.route ?? "none";
    const isApi = route.startsWith("/api/");
    const asked = isApi ? undefined : askedLanguage(ctx);
    state.t = translatorOf(req, asked);

    let response: Response;
    try {
      const refusal = limitFor(req, route)?.count(state.client) ?? refuseCrossSite(req, config.BASE_URL);
      response = await (refusal ? answerError(ctx, refusal) : ctx.next());
    } catch (error) {
      response = await answerError(ctx, error);
    }

    if (asked) rememberLanguage(ctx, response, asked);
    for (const [name, value] of isApi ? headers.api : headers.page) {
      if (!response.headers.has(name)) response.headers.set(name, value);
    }
    // no-transform keeps the server from compressing the API's small answers, which would cost more than making them.
    const caching = isApi && req.method !== "GET" ? "no-store, no-transform" : "no-store";
    if (!response.headers.has("cache-control")) response.headers.set("cache-control", caching);
    const ms = performance.now() - startedMs;
    metrics.latency.observe({ route }, ms / 1000);
    log.debug("request", { method: req.method, route, status: response.status, ms: Math.round(ms) });
    return response;
  };
}
