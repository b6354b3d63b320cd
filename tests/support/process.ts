import { resolve } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** `entry` may be that of another checkout. */
function command(args: string[], env: Record<string, string>, cwd: string, entry = "cli/main.ts") {
  const path = resolve(ROOT, entry);
  return new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", "--quiet", "--config", resolve(path, "../../deno.json"), path, ...args],
    env,
    cwd,
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
  });
}

/** Runs `usher …` to its end, away from the checkout's own .env. */
export async function runUsher(
  args: string[],
  env: Record<string, string> = {},
  cwd = import.meta.dirname!,
  entry?: string,
) {
  const { code, stdout, stderr } = await command(args, env, cwd, entry).output();
  return { code, stdout: new TextDecoder().decode(stdout), stderr: new TextDecoder().decode(stderr) };
}

/** `usher serve` as a process of its own, once it is ready. With `entry` bin/usher.js, it runs as in production. */
export async function spawnUsher(env: Record<string, string>, entry?: string) {
  const { ready, ...usher } = startUsher(env, entry);
  return { ...usher, url: await ready };
}

/** The same, without waiting for it to be ready. */
export function startUsher(env: Record<string, string>, entry?: string) {
  const child = command(["serve"], env, import.meta.dirname!, entry).spawn();
  const output = { stdout: "", stderr: "" };
  const ready = Promise.withResolvers<string>();
  // A test may stop it first.
  ready.promise.catch(() => {});
  const ended = Promise.all((["stdout", "stderr"] as const).map(async (name) => {
    for await (const text of child[name].pipeThrough(new TextDecoderStream())) {
      output[name] += text;
      const url = /ready at (\S+)\n/.exec(output.stdout)?.[1];
      if (url) ready.resolve(url);
    }
  })).then(() => child.status);
  let running = true;
  ended.then(() => {
    running = false;
    ready.reject(new Error(`usher ended before it was ready: ${output.stderr}`));
  });
  const stop = (signal: Deno.Signal = "SIGTERM") => {
    if (running) child.kill(signal);
    return ended;
  };
  return {
    ready: ready.promise,
    pid: child.pid,
    output,
    stop,
    [Symbol.asyncDispose]: async () => void await stop(),
  };
}
