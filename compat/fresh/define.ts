import type { Middleware, Page, PageResponse, RouteHandler } from "./types.ts";

type DataIn<Answer> = Answer extends PageResponse<infer Data> ? Data : never;
type DataFrom<Handler> = Handler extends (ctx: never) => infer Answer ? DataIn<Awaited<Answer>> : never;
type DataOf<Handler> = Handler extends (ctx: never) => unknown ? DataFrom<Handler>
  : DataFrom<Handler[keyof Handler]>;

/** Helpers that return their argument, and exist to give it types. */
export interface Define<State> {
  handlers<Data, Handler extends RouteHandler<Data, State> = RouteHandler<Data, State>>(
    handler: Handler,
  ): Handler;
  page<Handler extends RouteHandler<unknown, State> = never, Data = DataOf<Handler>>(
    component: Page<Data, State>,
  ): Page<Data, State>;
  layout(component: Page<unknown, State>): Page<unknown, State>;
  middleware<Given extends Middleware<State> | Middleware<State>[]>(middleware: Given): Given;
}

export function createDefine<State>(): Define<State> {
  const same = <Value>(value: Value): Value => value;
  return { handlers: same, page: same, layout: same, middleware: same };
}

/** Returned by a handler to render its route's component with `data`. */
export function page<Data = undefined>(
  data?: Data,
  init?: Omit<PageResponse<Data>, "data">,
): PageResponse<Data> {
  return { data: data as Data, status: init?.status, headers: init?.headers };
}
