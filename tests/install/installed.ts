import assert from "node:assert/strict";
import { createReadStream, mkdirSync, realpathSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { pipeline } from "node:stream/promises";
import { createGunzip } from "node:zlib";
import { unpackTar } from "modern-tar/fs";
import manifest from "@/package.json" with { type: "json" };
import { eventually } from "../support/eventually.ts";

const ROOT = join(import.meta.dirname!, "..", "..");

async function output(program: string, options: Deno.CommandOptions) {
  const { code, stdout, stderr } = await new Deno.Command(program, options).output();
  return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
}

/** Lays out the tarball as npm would, with links to the checkout's packages in place of downloads. */
export async function install(prefix: string) {
  const packed = await output("npm", { args: ["pack", "--silent", "--pack-destination", prefix], cwd: ROOT });
  assert.equal(packed.code, 0, packed.stderr);
  const root = join(prefix, "node_modules", "usher");
  mkdirSync(root, { recursive: true });
  const tarball = createReadStream(join(prefix, packed.stdout.trim()));
  await pipeline(tarball, createGunzip(), unpackTar(root, { strip: 1 }));
  for (const name of Object.keys(manifest.dependencies)) {
    const link = join(prefix, "node_modules", name);
    mkdirSync(dirname(link), { recursive: true });
    symlinkSync(realpathSync(join(ROOT, "node_modules", name)), link);
  }
  return join(root, manifest.bin.usher);
}

/** The installed command, in `cwd`, with no settings but `settings`. */
export function usherAt(bin: string, cwd: string, settings: Record<string, string>) {
  const options = { cwd, clearEnv: true, env: { PATH: Deno.env.get("PATH")!, ...settings } };
  return {
    run: (...args: string[]) => output(bin, { ...options, args }),
    async serve() {
      const child = new Deno.Command(bin, { ...options, args: ["serve"], stdout: "piped", stderr: "piped" })
        .spawn();
      let printed = "";
      let hasEnded = false;
      // The pipes close only when the launcher and the server have both gone.
      const ended = Promise.all([child.stdout, child.stderr].map(async (stream) => {
        for await (const text of stream.pipeThrough(new TextDecoderStream())) printed += text;
      })).then(() => child.status).finally(() => hasEnded = true);
      await eventually(() => hasEnded || /ready at \S+\n/.test(printed));
      assert.ok(!hasEnded, printed);
      const stop = (signal: Deno.Signal) => {
        if (!hasEnded) child.kill(signal);
        return ended;
      };
      const url = /ready at (\S+)/.exec(printed)![1];
      return { url, printed, stop, [Symbol.asyncDispose]: async () => void await stop("SIGTERM") };
    },
  };
}
