// @sparticuz/chromium's own unpacking writes straight to fixed names in /tmp, where tests that run in parallel
// would start a half-written program, and it brings its libraries only on AWS.
import { createReadStream, createWriteStream, existsSync } from "node:fs";
import { join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createBrotliDecompress } from "node:zlib";
import { unpackTar } from "modern-tar/fs";
import manifest from "@/package.json" with { type: "json" };

const MODULES = join(import.meta.dirname!, "..", "..", "node_modules");
const ARCHIVES = join(MODULES, "@sparticuz", "chromium", "bin");
const CACHE = join(MODULES, ".cache");
const FOLDER = join(CACHE, `chromium-${manifest.devDependencies["@sparticuz/chromium"]}`);

export const HAS_PACKAGED_CHROMIUM = Deno.build.target === "x86_64-unknown-linux-gnu";

/** A Chromium with libraries and fonts of its own, so that it runs, and lays pages out alike, on any machine. */
export async function packagedChromium() {
  if (!existsSync(FOLDER)) await unpackOnce();
  return {
    executablePath: join(FOLDER, "chromium"),
    env: {
      ...Deno.env.toObject(),
      LD_LIBRARY_PATH: join(FOLDER, "lib"),
      FONTCONFIG_FILE: join(import.meta.dirname!, "fonts.conf"),
      XDG_DATA_HOME: FOLDER,
      XDG_CACHE_HOME: FOLDER,
    },
  };
}

async function unpackOnce() {
  await Deno.mkdir(CACHE, { recursive: true });
  using lock = await Deno.open(`${FOLDER}.lock`, { create: true, write: true });
  await lock.lock(true);
  if (existsSync(FOLDER)) return;
  // It takes its name only when complete, so a killed run leaves nothing that looks usable.
  const draft = `${FOLDER}.draft`;
  if (existsSync(draft)) await Deno.remove(draft, { recursive: true });
  await Deno.mkdir(draft);
  const inflate = (name: string, to: NodeJS.WritableStream) =>
    pipeline(createReadStream(join(ARCHIVES, name)), createBrotliDecompress({ chunkSize: 2 ** 21 }), to);
  await inflate("chromium.br", createWriteStream(join(draft, "chromium"), { mode: 0o755 }));
  for (const name of ["al2023", "swiftshader", "fonts"]) await inflate(`${name}.tar.br`, unpackTar(draft));
  await Deno.rename(draft, FOLDER);
}
