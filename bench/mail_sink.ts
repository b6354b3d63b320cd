import { Buffer } from "node:buffer";

const END_OF_MESSAGE = "\r\n.\r\n";
const encoder = new TextEncoder();

/** An SMTP server on loopback that takes everything, and only counts the mails that have a PDF. */
export class MailSink {
  count = 0;
  lastAtMs = 0;
  readonly #listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  readonly settings = {
    SMTP_URL: `smtp://127.0.0.1:${this.#listener.addr.port}`,
    MAIL_FROM: "tickets@example.org",
  };

  constructor() {
    (async () => {
      for await (const socket of this.#listener) {
        this.#serve(socket).catch(() => {}).finally(() => socket.close());
      }
    })();
  }

  [Symbol.dispose](): void {
    this.#listener.close();
  }

  async #serve(socket: Deno.TcpConn): Promise<void> {
    socket.setNoDelay(true);
    const buffer = Buffer.allocUnsafe(256 * 1024);
    const say = (line: string): Promise<number> => socket.write(encoder.encode(`${line}\r\n`));
    let [text, inMessage] = ["", false];
    await say("220 sink");
    for (let length; (length = await socket.read(buffer));) {
      text += buffer.toString("latin1", 0, length);
      if (!text.endsWith(inMessage ? END_OF_MESSAGE : "\r\n")) continue;
      if (inMessage && text.includes("application/pdf")) {
        [this.count, this.lastAtMs] = [this.count + 1, performance.now()];
      }
      const isData: boolean = !inMessage && /^DATA/i.test(text);
      await say(isData ? "354 go on" : "250 ok");
      [text, inMessage] = ["", isData];
    }
  }
}
