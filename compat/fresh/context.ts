import { type FunctionComponent, h, type VNode } from "preact";
import { renderDocument } from "./islands.ts";
import type { StaticFile } from "./static_file.ts";
import type { Context, Page, PageProps } from "./types.ts";

/** A middleware or handler, with the wrappers that apply to whatever it renders. */
export interface Step<State> {
  run(ctx: RequestContext<State>): Response | Promise<Response>;
  wrappers: Page[];
}

export interface Match<State> {
  route: string | null;
  params: Record<string, string>;
  steps: Step<State>[];
}

export class RequestContext<State> implements Context<State> {
  readonly req: Request;
  readonly info: Deno.ServeHandlerInfo;
  readonly route: string | null;
  readonly params: Record<string, string>;
  readonly file: StaticFile | undefined;
  readonly state = {} as State;
  error: unknown = null;
  readonly #steps: Step<State>[];
  #position = -1;
  #url: URL | undefined;

  constructor(req: Request, info: Deno.ServeHandlerInfo, match: Match<State>, file: StaticFile | undefined) {
    this.req = req;
    this.info = info;
    this.route = match.route;
    this.params = match.params;
    this.file = file;
    this.#steps = match.steps;
  }

  get url(): URL {
    return this.#url ??= new URL(this.req.url);
  }

  async next(): Promise<Response> {
    try {
      return await this.#steps[++this.#position].run(this);
    } finally {
      this.#position--;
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
    const { wrappers } = this.#steps[Math.max(this.#position, 0)];
    const Document = [...wrappers, component].reduceRight<FunctionComponent>(
      (Component, outer) => () => h<PageProps>(outer, { ...shared, Component }),
      () => null,
    );
    const headers = new Headers(init.headers);
    headers.set("content-type", "text/html; charset=utf-8");
    return new Response(renderDocument(Document), { status: init.status, headers });
  }
}
