export { App } from "./app.ts";
export { createDefine, type Define, page } from "./define.ts";
export { HttpError } from "./http_error.ts";
export { staticFiles } from "./static_files.ts";
export type { Context, HandlerFn, Middleware, PageProps, PageResponse, RouteHandler } from "./types.ts";
