import { existsSync, readFileSync, realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { homedir } from "node:os";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { type Config, isFileSetting, SETTING_NAMES, WALLET_FILES } from "@/lib/platform/config.ts";

const ROOT = resolve(fileURLToPath(new URL("..", import.meta.url)));

/** Besides the settings: the launcher's, the database driver's, and a private certificate authority. */
const VARIABLES = ["USHER_*", "PG*", "NODE_EXTRA_CA_CERTS"];
/** Who runs the embedded database, and what the mail, payment and database clients say about themselves. */
const SYSTEM_FACTS = [
  "uid",
  "gid",
  "userInfo",
  "homedir",
  "hostname",
  "networkInterfaces",
  "osRelease",
  "cpus",
  "systemMemoryInfo",
  // How much room the disk has.
  "statfs",
];

/** Deno's flags for one command. `config` is null if it will use no database. docs/deployment.md says why. */
export function permissionsFor(
  [command, ...operands]: string[],
  config: Config | null,
  postgresBin?: string,
): string[] {
  const files = operands.filter((operand) => operand !== "" && !operand.startsWith("--"));
  // argon2 and sharp look in ldd to tell glibc from musl.
  const read = [ROOT, ...packageFolders(), ".env", "/usr/bin/ldd", Deno.env.get("NODE_EXTRA_CA_CERTS") ?? ""];
  const write: string[] = [];
  const run: string[] = [];

  if (command === "serve") {
    run.push(...nativePackages("esbuild").map((folder) => join(folder, "bin", "esbuild")));
  }
  const callsOut = command === "serve" || command === "doctor";
  if (callsOut) {
    read.push(...WALLET_FILES.map((name) => config?.[name] ?? "").filter(isFileSetting));
  }
  if (command === "venue" || command === "restore") read.push(...files);
  // The backup is written beside its final place, and then renamed.
  if (command === "backup") write.push(...files.map((file) => dirname(file)));
  // Whichever command first meets an older database backs it up before it migrates.
  if (config?.BACKUP_DIR && command !== "backup" && command !== "restore") write.push(config.BACKUP_DIR);
  if (config?.DATABASE_URL) {
    const { paths, socketFolder } = filesOf(config.DATABASE_URL);
    read.push(...paths);
    write.push(socketFolder);
  }
  if (config && postgresBin) {
    write.push(config.DATA_DIR);
    run.push(join(postgresBin, "initdb"), join(postgresBin, "pg_ctl"));
    if (Deno.uid() === 0) read.push("/etc/passwd");
  }
  const hosts = callsOut ? "any" : config ? databaseHosts(config) : [];
  return [
    ...allow("read", spellings([...read, ...write])),
    ...allow("write", spellings(write)),
    ...allow("run", run),
    ...allow("ffi", [
      ...nativePackages("@node-rs/argon2"),
      ...command === "serve" ? nativePackages("sharp") : [],
    ]),
    ...allow("net", hosts),
    ...allow("sys", SYSTEM_FACTS),
    ...allow("env", [...SETTING_NAMES, ...VARIABLES]),
    "--ignore-env",
  ];
}

function allow(kind: string, items: string[] | "any"): string[] {
  if (items === "any") return [`--allow-${kind}`];
  // Deno's lists cannot hold a comma, so a path with one is widened to the folder above that name.
  if (kind === "run" && items.some((item) => item.includes(","))) return allow(kind, "any");
  const list = [...new Set(items.map((item) => item.replace(/[^\\/]*,.*/s, "")))].join(",");
  return list ? [`--allow-${kind}=${list}`] : [];
}

/** Each path as given and, if it passes through a link, as it really is. */
function spellings(paths: string[]): string[] {
  return paths.filter(Boolean).flatMap((
    path,
  ) => [resolve(path), ...existsSync(path) ? [realpathSync(path)] : []]);
}

/** A socket, or a host that only the driver's own variables name, cannot be listed. */
function databaseHosts({ DATABASE_URL }: Config): string[] | "any" {
  if (!DATABASE_URL) return ["127.0.0.1"];
  const hosts = /\/\/(?:[^/]*@)?([^/?]*)/.exec(DATABASE_URL)![1].split(",").map((host) =>
    host.replace(/:\d*$/, "")
  );
  const arePlain = hosts.every((host) => /^([\w.-]+|\[[\da-f:]+\])$/i.test(host));
  return arePlain && !/[?&]host(addr)?=/.test(DATABASE_URL) ? hosts : "any";
}

/** The password file, certificates and the folder of a socket, as in `?sslrootcert=/etc/ca.pem` and `?host=/run/postgresql`. */
function filesOf(databaseUrl: string): { paths: string[]; socketFolder: string } {
  const query = new URLSearchParams(databaseUrl.split("?")[1]);
  const host = query.get("host") ?? Deno.env.get("PGHOST") ?? "";
  const passwordFile = Deno.env.get("PGPASSFILE") ?? join(homedir(), ".pgpass");
  return {
    paths: [passwordFile, ...["sslrootcert", "sslcert", "sslkey"].map((name) => query.get(name) ?? "")],
    socketFolder: host.startsWith("/") ? host : "",
  };
}

function manifestOf(folder: string): Record<"dependencies" | "optionalDependencies", Record<string, string>> {
  return JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
}

function folderOf(dependency: string): string {
  return realpathSync(join(ROOT, "node_modules", dependency));
}

/** The outermost node_modules folders that hold Usher's packages. */
function packageFolders(): string[] {
  return Object.keys(manifestOf(ROOT).dependencies)
    .map((name) => folderOf(name).replace(/(?<=[\\/]node_modules)[\\/].*/, ""));
}

/** Of the packages that carry `wrapper`'s machine code, those that were installed for this system. */
function nativePackages(wrapper: string): string[] {
  const folder = folderOf(wrapper);
  const parents = createRequire(join(folder, "package.json")).resolve.paths(wrapper) ?? [];
  return Object.keys(manifestOf(folder).optionalDependencies)
    .flatMap((name) => parents.map((parent) => join(parent, name)).find(existsSync) ?? [])
    .map((path) => realpathSync(path));
}
