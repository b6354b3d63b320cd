import { RequestContext, type Visit } from "./context.ts";
import { HttpError } from "./http_error.ts";
import { Router } from "./router.ts";
import { type Site, siteOfApp } from "./site.ts";
import type { Middleware } from "./types.ts";

export class App<State> {
  readonly #middleware: Middleware<State>[] = [];
  #hasRoutes = false;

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
    return (req, info) => {
      const { method } = req;
      const match = router.match(method, req.url);
      if (!match) return Promise.resolve(plainError(400));
      const visit = { req, info, match, state: {} as State, url: undefined, error: null };
      let answered = new RequestContext(visit).next().catch((error) => renderError(visit, site, error));
      const { allow } = match;
      if (allow) answered = answered.then((response) => withAllow(response, allow));
      return method === "HEAD" ? answered.then(withoutBody) : answered;
    };
  }
}

/** Added last, so that it is there whoever words the refusal. */
function withAllow(response: Response, allow: string): Response {
  if (response.status === 405) response.headers.set("allow", allow);
  return response;
}

async function withoutBody(response: Response): Promise<Response> {
  await response.body?.cancel();
  return new Response(null, response);
}

function renderError<State>(visit: Visit<State>, { errorPage }: Site, error: unknown): Response {
  const status = error instanceof HttpError ? error.status : 500;
  if (!(error instanceof HttpError)) console.error(error);
  const ctx = new RequestContext({ ...visit, error });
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
