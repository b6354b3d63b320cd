import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import { homedir, tmpdir } from "node:os";
import { dirname, isAbsolute, join } from "node:path";
import process from "node:process";

/** How to run the package that npm installed at `root`, without writing there and without a network. */
export function installedRuntime(root) {
  const cache = cacheFolder();
  return {
    deno: findDeno(root),
    root: copyOut(root, cache),
    flags: ["--node-modules-dir=manual", "--no-lock", "--cached-only"],
    env: { DENO_DIR: join(cache, "deno") },
    defaultDataDir: userFolder("XDG_DATA_HOME", ".local/share", "Library/Application Support"),
  };
}

function userFolder(variable, onLinux, onMac) {
  const chosen = process.env[variable] ?? "";
  if (isAbsolute(chosen)) return join(chosen, "usher");
  return join(homedir(), process.platform === "darwin" ? onMac : onLinux, "usher");
}

/** A service's account may have no home to write to. */
function cacheFolder() {
  try {
    const folder = userFolder("XDG_CACHE_HOME", ".cache", "Library/Caches");
    return privateFolder(folder);
  } catch {
    return privateFolder(join(tmpdir(), `usher-cache-${process.getuid?.()}`));
  }
}

/** Code is run from it, so nobody else may have made it. */
function privateFolder(folder) {
  fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
  if (process.getuid && fs.lstatSync(folder).uid !== process.getuid()) {
    throw new Error(`${folder} belongs to another user. Remove it, or set XDG_CACHE_HOME.`);
  }
  fs.accessSync(folder, fs.constants.W_OK);
  return folder;
}

function findPackage(name, from) {
  const folder = createRequire(join(from, "package.json")).resolve.paths(name)
    .map((parent) => join(parent, name)).find(fs.existsSync);
  if (!folder) {
    throw new Error(`The package ${name} is missing. Install Usher again, with optional packages.`);
  }
  return fs.realpathSync(folder);
}

/** Goes to the platform's own package, which is there even if npm skipped install scripts. */
function findDeno(root) {
  const { platform, arch } = process;
  const name = `@deno/${platform}-${arch}${platform === "linux" ? "-glibc" : ""}`;
  return join(findPackage(name, findPackage("deno", root)), platform === "win32" ? "deno.exe" : "deno");
}

/** Deno refuses TypeScript under node_modules, so the sources run from a copy, named by its contents. */
function copyOut(root, cache) {
  const { files, dependencies } = JSON.parse(fs.readFileSync(join(root, "package.json"), "utf8"));
  const sources = ["package.json", ...files].flatMap((path) => listFiles(root, path));
  const links = Object.keys(dependencies).map((name) => [name, findPackage(name, root)]);
  const hash = createHash("sha256").update(JSON.stringify([sources, links]));
  for (const path of sources) hash.update(fs.readFileSync(join(root, path)));
  const copy = join(cache, `app-${hash.digest("hex").slice(0, 16)}`);
  if (sources.every((path) => fs.existsSync(join(copy, path)))) return fs.realpathSync(copy);

  // Each piece appears whole or not at all, so commands that start together, or after a kill, do no harm.
  const place = (path, make) => {
    const draft = join(copy, `${process.pid}.draft`);
    fs.mkdirSync(dirname(join(copy, path)), { recursive: true });
    fs.rmSync(draft, { force: true });
    make(draft);
    fs.renameSync(draft, join(copy, path));
  };
  for (const [name, folder] of links) {
    place(join("node_modules", name), (draft) => fs.symlinkSync(folder, draft, "junction"));
  }
  for (const path of sources) place(path, (draft) => fs.copyFileSync(join(root, path), draft));
  return fs.realpathSync(copy);
}

function listFiles(root, path) {
  if (!fs.statSync(join(root, path)).isDirectory()) return [path];
  return fs.readdirSync(join(root, path)).sort().flatMap((name) => listFiles(root, join(path, name)));
}
