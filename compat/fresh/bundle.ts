import { existsSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import { fileURLToPath } from "node:url";
import * as esbuild from "esbuild";
import type { IslandScripts } from "./islands.ts";

export interface Bundle {
  /** By URL path. */
  files: Map<string, Uint8Array>;
  /** By the path of the island's source. */
  scripts: Map<string, IslandScripts>;
}

const BOOT_SOURCE = fileURLToPath(new URL("./boot.ts", import.meta.url));

/** Bundles in memory: a module an island, with shared and lazily imported code in chunks. */
export async function bundleIslands(root: string, sources: string[], minify: boolean): Promise<Bundle> {
  const { outputFiles, metafile: { outputs } } = await esbuild.build({
    absWorkingDir: root,
    entryPoints: [BOOT_SOURCE, ...sources],
    outdir: "_fresh/js",
    entryNames: "[name]-[hash]",
    chunkNames: "chunk-[hash]",
    bundle: true,
    splitting: true,
    format: "esm",
    target: ["safari15", "ios15", "chrome94", "firefox92"],
    jsx: "automatic",
    jsxImportSource: "preact",
    minify,
    write: false,
    metafile: true,
    logLevel: "silent",
    plugins: [importMap(root)],
  }).finally(esbuild.stop);

  function staticImportsOf(source: string): string[] {
    const found = new Set(
      Object.keys(outputs).filter((path) => resolve(root, outputs[path].entryPoint ?? "") === source),
    );
    for (const output of found) {
      for (const { kind, path } of outputs[output].imports) if (kind === "import-statement") found.add(path);
    }
    return [...found].map((path) => `/${path}`);
  }

  const [boot, ...bootImports] = staticImportsOf(BOOT_SOURCE);
  return {
    files: new Map(
      outputFiles.map(({ path, contents }) => [`/${relative(root, path).replaceAll(sep, "/")}`, contents]),
    ),
    scripts: new Map(sources.map((source) => {
      const own = staticImportsOf(source);
      return [source, { boot, script: own[0], preloads: [...own, ...bootImports] }];
    })),
  };
}

/** Applies the local entries of `imports` in the nearest deno.json, which esbuild does not read. */
function importMap(root: string): esbuild.Plugin {
  let folder = root;
  while (!existsSync(join(folder, "deno.json")) && dirname(folder) !== folder) folder = dirname(folder);
  const imports: Record<string, string> =
    JSON.parse(Deno.readTextFileSync(join(folder, "deno.json"))).imports;
  const local = Object.entries(imports).filter(([, target]) => target.startsWith("."));
  return {
    name: "import-map",
    setup(build): void {
      build.onResolve({ filter: /^[^.]/ }, ({ path }) => {
        const entry = local.find(([name]) => name.endsWith("/") ? path.startsWith(name) : path === name);
        return entry && { path: join(folder, entry[1], path.slice(entry[0].length)) };
      });
    },
  };
}
