import { Builder } from "fresh/dev";
import { app } from "./main.ts";

/** Serves this folder's app on a free port while the calling file's tests run, and gives its address. */
export async function serveDuringTests(): Promise<string> {
  const builder = new Builder({ root: import.meta.dirname });
  const attach = await builder.build({ mode: "production", snapshot: "memory" });
  attach(app);
  const hangUp = new AbortController();
  const server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, signal: hangUp.signal, onListen() {} },
    app.handler(),
  );
  Deno.test.afterAll(() => hangUp.abort());
  return `http://127.0.0.1:${server.addr.port}`;
}
