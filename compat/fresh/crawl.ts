import { existsSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { Folder, Route, Site } from "./site.ts";
import type { Middleware, Page } from "./types.ts";

interface RouteModule<Default = Page> {
  default?: Default;
  handler?: Route["handler"];
  handlers?: Route["handler"];
}

const SOURCE_EXTENSION = /\.[jt]sx?$/;

/** Paths below `folder`, with forward slashes on every system. */
export function listFiles(folder: string): string[] {
  if (!existsSync(folder)) return [];
  return [...Deno.readDirSync(folder)].flatMap(({ name, isDirectory }) =>
    isDirectory ? listFiles(join(folder, name)).map((path) => `${name}/${path}`) : [name]
  ).sort();
}

export function listSources(folder: string): string[] {
  return listFiles(folder).filter((path) =>
    SOURCE_EXTENSION.test(path) && !/[._]test\.\w+$|(^|\/)\(_[^/]*\)\//.test(path)
  );
}

/** In one import, because Deno walks the whole graph of modules anew for each. */
export async function importFiles<Module>(paths: string[]): Promise<Module[]> {
  const lines = paths.map((path, at) => `export * as m${at} from ${JSON.stringify(pathToFileURL(path))};`);
  const modules = await import(`data:text/javascript,${encodeURIComponent(lines.join("\n"))}`);
  return paths.map((_, at) => modules[`m${at}`]);
}

export async function loadRoutes(directory: string): Promise<Omit<Site, "files">> {
  const paths = listSources(directory);
  const loaded = await importFiles<RouteModule>(paths.map((path) => join(directory, path)));
  const modules = new Map(paths.map((path, at) => [path.replace(SOURCE_EXTENSION, ""), loaded[at]]));

  function enter(prefix: string, outer: (Page | undefined)[]): Folder {
    const own = modules.get(`${prefix}_middleware`) as RouteModule<Middleware<unknown>> | undefined;
    return {
      middleware: [own?.default ?? []].flat(),
      wrappers: [...outer, modules.get(`${prefix}_layout`)?.default].filter((wrapper) => !!wrapper),
    };
  }

  const root = enter("", [modules.get("_app")?.default]);
  const routes: Route[] = [];
  for (const [path, module] of modules) {
    if (/(^|\/)_(app|error|layout|middleware)$/.test(path)) continue;
    const handler = module.handler ?? module.handlers;
    if (!handler && !module.default) throw new Error(`routes/${path} exports neither a handler nor a page.`);
    const names = path.split("/");
    const folders = [root];
    for (let depth = 1; depth < names.length; depth++) {
      folders.push(enter(`${names.slice(0, depth).join("/")}/`, folders[depth - 1].wrappers));
    }
    routes.push({ segments: segmentsOf(names), folders, handler, component: module.default });
  }
  routes.sort((a, b) => looseness(a).localeCompare(looseness(b)));
  return { root, routes, errorPage: modules.get("_error")?.default };
}

function segmentsOf(names: string[]): string[] {
  const visible = names.at(-1) === "index" ? names.slice(0, -1) : names;
  return visible.filter((name) => !/^\(.*\)$/.test(name)).map((name) => {
    const segment = name.replace(/^\[(\w+)\]$/, ":$1").replace(/^\[\.\.\.(\w+)\]$/, ":$1*");
    if (segment.includes("[")) {
      throw new Error(`routes/${names.join("/")}: a parameter must be a whole segment, [name] or [...name].`);
    }
    return segment;
  });
}

/** Sorts a literal before a parameter, and that before a rest parameter, from the left. */
function looseness({ segments }: Route): string {
  return segments.map((segment) => segment.endsWith("*") ? 2 : segment.startsWith(":") ? 1 : 0).join("");
}
