import { setTimeout as sleep } from "node:timers/promises";
import { fileURLToPath } from "node:url";
import { Builder } from "fresh/dev";
import { startBackground } from "@/lib/background.ts";
import { type Environment, parseConfig } from "@/lib/platform/config.ts";
import type { Services } from "@/lib/services.ts";
import { createApp } from "@/main.ts";
import { inTurns } from "./in_turns.ts";
import { type Installation, openInstallation } from "./installation.ts";

export interface Server {
  services: Services;
  port: number;
  /** Finishes the requests and jobs in flight, then closes everything. */
  stop(): Promise<void>;
}

const DRAIN_MS = 10_000;

let build: ReturnType<Builder["build"]> | undefined;

/** Takes the port first, so that one in use is found before anything else has started. */
export async function startServer(environment: Environment): Promise<Server> {
  const { HOST, PORT } = parseConfig(environment);
  let handle: Deno.ServeHandler<Deno.NetAddr> = () =>
    new Response("Usher is starting.", { status: 503, headers: { "retry-after": "2" } });
  const hangUp = new AbortController();
  const http = listen(HOST, PORT, hangUp.signal, (request, info) => handle(request, info));
  let installation: Installation | undefined;
  try {
    build ??= new Builder({ root: fileURLToPath(new URL("..", import.meta.url)) })
      .build({ mode: "production", snapshot: "memory" });
    const config = parseConfig({ ...environment, PORT: String(http.addr.port) });
    // Loading the routes keeps this thread busy for long enough to make a connection time out, so it goes first.
    const attach = await build;
    const { services, close } = installation = await openInstallation(config, true);
    const app = createApp(services);
    attach(app);
    await startBackground(services);
    handle = inTurns(app.handler());

    const stop = async (): Promise<void> => {
      services.inventory.closeViewers();
      const drained = new AbortController();
      await Promise.race([http.shutdown(), sleep(DRAIN_MS, null, { signal: drained.signal })]);
      drained.abort();
      await close();
    };
    return { services, port: http.addr.port, stop };
  } catch (error) {
    hangUp.abort();
    await http.finished;
    await installation?.close();
    throw error;
  }
}

function listen(
  hostname: string,
  port: number,
  signal: AbortSignal,
  handler: Deno.ServeHandler<Deno.NetAddr>,
): Deno.HttpServer<Deno.NetAddr> {
  try {
    return Deno.serve({
      hostname,
      port,
      signal,
      tcpBacklog: 4096,
      automaticCompression: true,
      onListen: () => {},
    }, handler);
  } catch (error) {
    if (error instanceof Deno.errors.AddrInUse) {
      throw new Error(`Port ${port} on ${hostname} is in use. Stop what is using it, or set PORT.`);
    }
    throw new Error(`Cannot listen on HOST ${hostname} and PORT ${port}: ${(error as Error).message}`);
  }
}
