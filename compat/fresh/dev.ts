import { join } from "node:path";
import type { FunctionComponent } from "preact";
import type { App } from "./app.ts";
import { assetVersions } from "./asset_versions.ts";
import { bundleIslands } from "./bundle.ts";
import { importFiles, listFiles, listSources, loadRoutes } from "./crawl.ts";
import { registerIsland } from "./islands.ts";
import { siteOfApp } from "./site.ts";
import { StaticFile } from "./static_file.ts";

interface BuildOptions {
  mode: "production" | "development";
  snapshot: "memory";
}

export class Builder {
  readonly #root: string;

  constructor({ root = "." }: { root?: string } = {}) {
    this.#root = Deno.realPathSync(root);
  }

  /** Reads `routes/`, `islands/` and `static/`. The function returned gives them to any number of apps. */
  async build({ mode }: BuildOptions): Promise<<State>(app: App<State>) => void> {
    const [islands, statics, routes] = ["islands", "static", "routes"].map((name) => join(this.#root, name));
    const sources = listSources(islands).map((path) => join(islands, path));
    const bundle = await bundleIslands(this.#root, sources, mode === "production");
    const components = await importFiles<{ default: FunctionComponent }>(sources);
    sources.forEach((source, at) => registerIsland(components[at].default, bundle.scripts.get(source)!));

    const files = new Map<string, StaticFile>();
    for (const [path, bytes] of bundle.files) files.set(path, new StaticFile(path, bytes, true));
    for (const path of listFiles(statics)) {
      const file = new StaticFile(path, await Deno.readFile(join(statics, path)), false);
      files.set(`/${path}`, file);
      assetVersions.set(`/${path}`, file.version);
    }

    const site = { files, ...await loadRoutes(routes) };
    return (app) => void siteOfApp.set(app, site);
  }
}
