import { RequestContext } from "./context.ts";
import { HttpError } from "./http_error.ts";
import { decodePath, Router } from "./router.ts";
import { type Site, siteOfApp } from "./site.ts";
import type { Middleware } from "./types.ts";

/** A path that URL parsing would leave as it is: no escapes, and no segment that starts with a dot. */
const PLAIN_PATH = /(?:\/[\w~-][\w.~-]*)*\/?(?=\?|$)/y;

export class App<State> {
  readonly #middleware: Middleware<State>[] = [];
  #hasRoutes = false;
  #knownOrigin = "http://localhost/";

  use(...middleware: Middleware<State>[]): this {
    if (this.#hasRoutes) throw new Error("Call use() before fsRoutes().");
    this.#middleware.push(...middleware);
    return this;
  }

  fsRoutes(): this {
    this.#hasRoutes = true;
    return this;
  }

  handler(): (request: Request, info: Deno.ServeHandlerInfo) => Promise<Response> {
    const site = siteOfApp.get(this);
    if (!site) throw new Error("Attach a build to the app before calling handler().");
    const router = new Router(this.#middleware, this.#hasRoutes ? site : { ...site, routes: [] });
    return async (request, info) => {
      const path = this.#pathOf(request.url);
      if (path === undefined) return plainError(400);
      const { method } = request;
      const file = site.files.get(decodePath(path) ?? path);
      const ctx = new RequestContext(request, info, router.match(method, path), file);
      let response: Response;
      try {
        response = await ctx.next();
      } catch (error) {
        response = renderError(ctx, site, error);
      }
      if (method !== "HEAD") return response;
      await response.body?.cancel();
      return new Response(null, response);
    };
  }

  /** Always equal to `ctx.url.pathname`, but spares most requests the cost of parsing a URL. */
  #pathOf(address: string): string | undefined {
    if (address.startsWith(this.#knownOrigin)) {
      PLAIN_PATH.lastIndex = this.#knownOrigin.length - 1;
      const plain = PLAIN_PATH.exec(address);
      if (plain) return plain[0];
    }
    const url = URL.parse(address);
    if (url?.protocol !== "http:" && url?.protocol !== "https:") return undefined;
    this.#knownOrigin = `${url.origin}/`;
    return url.pathname;
  }
}

function renderError<State>(ctx: RequestContext<State>, { errorPage }: Site, error: unknown): Response {
  const status = error instanceof HttpError ? error.status : 500;
  if (!(error instanceof HttpError)) console.error(error);
  ctx.error = error;
  try {
    return errorPage ? ctx.renderPage(errorPage, undefined, { status }) : plainError(status);
  } catch (failure) {
    console.error(failure);
    return plainError(status);
  }
}

function plainError(status: number): Response {
  return new Response(new HttpError(status).message, { status });
}
