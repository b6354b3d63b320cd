import type { StaticFile } from "./static_file.ts";
import type { Middleware, Page, RouteHandler } from "./types.ts";

/** What a build found. It never changes, so any number of apps can share one. */
export interface Site {
  files: Map<string, StaticFile>;
  root: Folder;
  /** Most specific first. */
  routes: Route[];
  errorPage?: Page;
}

export interface Folder {
  /** The folder's own, without those of its parents. */
  middleware: Middleware<unknown>[];
  /** `_app` and every layout down to this folder's, outermost first. */
  wrappers: Page[];
}

export interface Route {
  /** Literal text, `:name` or `:name*`. */
  segments: string[];
  /** From `routes/` down to the file's own. */
  folders: Folder[];
  handler?: RouteHandler<unknown, unknown>;
  component?: Page;
}

export const siteOfApp = new WeakMap<object, Site>();
