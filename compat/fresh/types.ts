import type { ComponentChildren, FunctionComponent, VNode } from "preact";

export interface Context<State> {
  readonly req: Request;
  readonly url: URL;
  readonly params: Record<string, string>;
  readonly state: State;
  /** The matched pattern, such as `/events/:slug`. */
  readonly route: string | null;
  readonly info: Deno.ServeHandlerInfo;
  /** What was thrown, while the error page is rendered. */
  readonly error: unknown;
  next(): Promise<Response>;
  redirect(pathOrUrl: string, status?: number): Response;
  /** Answers with the markup inside `_app` and the layouts of the folders entered so far. */
  render(content: VNode | null, init?: ResponseInit): Promise<Response>;
}

export type Middleware<State> = (ctx: Context<State>) => Response | Promise<Response>;

export interface PageProps<Data = unknown, State = unknown>
  extends Omit<Context<State>, "next" | "redirect" | "render"> {
  data: Data;
  /** What `_app` or a layout wraps. */
  Component: FunctionComponent;
}

export type Page<Data = unknown, State = unknown> = (props: PageProps<Data, State>) => ComponentChildren;

export interface PageResponse<Data> {
  data: Data;
  status?: number;
  headers?: HeadersInit;
}

export type HandlerFn<Data, State> = (
  ctx: Context<State>,
) => Response | PageResponse<Data> | Promise<Response | PageResponse<Data>>;

type Method = "GET" | "HEAD" | "POST" | "PUT" | "PATCH" | "DELETE" | "OPTIONS";

export type RouteHandler<Data, State> =
  | HandlerFn<Data, State>
  | { [Name in Method]?: HandlerFn<Data, State> };
