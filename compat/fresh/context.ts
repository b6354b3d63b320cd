import { type FunctionComponent, h, type VNode } from "preact";
import { renderDocument } from "./islands.ts";
import type { StaticFile } from "./static_file.ts";
import type { Context, Page, PageProps } from "./types.ts";

/** A middleware or handler, with the wrappers that apply to whatever it renders. */
export interface Step<State> {
  run(ctx: RequestContext<State>): Response | Promise<Response>;
  wrappers: Page[];
}

/** Where an address leads, for one method. */
export interface Match<State> {
  route: string | null;
  params: Record<string, string>;
  steps: Step<State>[];
  file: StaticFile | undefined;
  /** The methods that the route has, if it lacks this one. */
  allow: string | undefined;
}

/** What all the steps of one request share. */
export interface Visit<State> {
  req: Request;
  info: Deno.ServeHandlerInfo;
  match: Match<State>;
  state: State;
  url: URL | undefined;
  error: unknown;
}

/** A request as one step sees it. Each step has its own, so `next` need not wait to restore a position. */
export class RequestContext<State> implements Context<State> {
  readonly #visit: Visit<State>;
  readonly #position: number;

  constructor(visit: Visit<State>, position = -1) {
    this.#visit = visit;
    this.#position = position;
  }

  get req(): Request {
    return this.#visit.req;
  }

  get info(): Deno.ServeHandlerInfo {
    return this.#visit.info;
  }

  get route(): string | null {
    return this.#visit.match.route;
  }

  get params(): Record<string, string> {
    return this.#visit.match.params;
  }

  get file(): StaticFile | undefined {
    return this.#visit.match.file;
  }

  get state(): State {
    return this.#visit.state;
  }

  get error(): unknown {
    return this.#visit.error;
  }

  get url(): URL {
    return this.#visit.url ??= new URL(this.req.url);
  }

  next(): Promise<Response> {
    const position = this.#position + 1;
    try {
      return Promise.resolve(
        this.#visit.match.steps[position].run(new RequestContext(this.#visit, position)),
      );
    } catch (error) {
      return Promise.reject(error);
    }
  }

  redirect(pathOrUrl: string, status = 302): Response {
    // A browser would read a path that starts with two slashes as another host.
    return new Response(null, { status, headers: { location: pathOrUrl.replace(/^\/[/\\]+/, "/") } });
  }

  render(content: VNode | null, init?: ResponseInit): Promise<Response> {
    return Promise.try(() => this.renderPage(() => content, undefined, init));
  }

  renderPage(component: Page, data: unknown, init: ResponseInit = {}): Response {
    const { req, url, params, state, route, info, error } = this;
    const shared = { req, url, params, state, route, info, error, data };
    const { wrappers } = this.#visit.match.steps[Math.max(this.#position, 0)];
    const Document = [...wrappers, component].reduceRight<FunctionComponent>(
      (Component, outer) => () => h<PageProps>(outer, { ...shared, Component }),
      () => null,
    );
    const headers = new Headers(init.headers);
    headers.set("content-type", "text/html; charset=utf-8");
    return new Response(renderDocument(Document), { status: init.status, headers });
  }
}
