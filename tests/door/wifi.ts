import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";

/**
 * The network between a phone and the server. Chromium's offline switch alone is not one: it lets a service
 * worker's requests through, and now and then the first ones of a reloaded page.
 */
export async function wifiTo(serverUrl: string) {
  const { hostname, port } = new URL(serverUrl);
  const sockets = new Set<Socket>();
  let up = true;
  const relay = createServer((phone) => {
    if (!up) return void phone.destroy();
    const server = connect(Number(port), hostname);
    for (const [from, to] of [[phone, server], [server, phone]]) {
      sockets.add(from);
      from.setNoDelay(true).on("error", () => {}).on("close", () => to.destroySoon()).pipe(to);
    }
  });
  await once(relay.listen(0, "127.0.0.1"), "listening");
  const drop = () => {
    up = false;
    for (const socket of sockets) socket.destroy();
  };
  return {
    url: `http://127.0.0.1:${(relay.address() as AddressInfo).port}`,
    drop,
    restore: () => void (up = true),
    async [Symbol.asyncDispose]() {
      drop();
      await once(relay.close(), "close");
    },
  };
}
