import { Buffer } from "node:buffer";
import { setTimeout as sleep } from "node:timers/promises";
import type { Mail } from "./checker/history.ts";

const END_OF_MESSAGE = "\r\n.\r\n";
const REFUNDS = /(?:refunding|As you agreed,) €([\d,]+\.\d\d)|€([\d,]+\.\d\d) is back on your gift card/g;
const encoder = new TextEncoder();

/**
 * An SMTP server on loopback that keeps only what the checker and the buyers read. The tests' usual one parses
 * and keeps each PDF, which would cost more than making it did.
 */
export class Mailbox {
  readonly received: Mail[] = [];
  confirmations = 0;
  /** "drop" takes the message and hangs up without answering, so the sender cannot know. */
  fault: () => "defer" | "drop" | undefined | Promise<undefined> = () => undefined;
  readonly #links = new Map<string, string[]>();
  readonly #listener = Deno.listen({ hostname: "127.0.0.1", port: 0 });
  readonly #sockets = new Map<Deno.TcpConn, Promise<void>>();
  readonly #accepting = this.#accept();
  readonly settings = {
    SMTP_URL: `smtp://127.0.0.1:${this.#listener.addr.port}`,
    MAIL_FROM: "tickets@example.org",
  };

  /** The path of a link in a mail to this address, if one comes in time. */
  async link(to: string, pattern: RegExp, patienceMs: number) {
    for (const untilMs = Date.now() + patienceMs; Date.now() < untilMs; await sleep(100)) {
      const path = this.#links.get(to)?.find((path) => pattern.test(path));
      if (path) return path;
    }
    return undefined;
  }

  async [Symbol.asyncDispose]() {
    this.#listener.close();
    await this.#accepting;
    await Promise.all([...this.#sockets].map(([socket, serving]) => (socket.close(), serving)));
  }

  async #accept() {
    for await (const socket of this.#listener) {
      const serving = this.#serve(socket).catch(() => {}).finally(() => {
        this.#sockets.delete(socket);
        socket[Symbol.dispose]();
      });
      this.#sockets.set(socket, serving);
    }
  }

  async #serve(socket: Deno.TcpConn) {
    socket.setNoDelay(true);
    const buffer = Buffer.allocUnsafe(128 * 1024);
    const say = (line: string) => socket.write(encoder.encode(`${line}\r\n`));
    const hear = async (end: string) => {
      let text = "";
      while (!text.endsWith(end)) {
        const length = await socket.read(buffer);
        if (!length) throw new Error("The sender hung up.");
        text += buffer.toString("latin1", 0, length);
      }
      return text;
    };
    for (let reply = "220 mailbox";;) {
      await say(reply);
      reply = "250 ok";
      if (!/^DATA/i.test(await hear("\r\n"))) continue;
      await say("354 go on");
      const message = await hear(END_OF_MESSAGE);
      const fault = await this.fault();
      if (fault === "defer") reply = "451 Try again later";
      else this.#read(message);
      if (fault === "drop") return;
    }
  }

  #read(message: string) {
    const start = message.indexOf("Content-Type: text/plain");
    const head = copy(message.slice(0, start));
    const bytes = message.slice(start, message.indexOf("Content-Type: text/html"))
      .replaceAll("\r\n..", "\r\n.").replaceAll("=\r\n", "")
      .replace(/=([\dA-F]{2})/g, (_, hex) => String.fromCharCode(parseInt(hex, 16)));
    const text = Buffer.from(bytes, "latin1").toString().replace(/\s+/g, " ");
    const to = copy(/^To:\s+(\S+)/m.exec(head)![1]);
    const paths = [...text.matchAll(/http:\/\/[^/]+(\S+)/g)].map(([, path]) => copy(path));
    const amounts = [...text.matchAll(REFUNDS)].map(([, one, other]) =>
      Number((one ?? other).replace(/\D/g, ""))
    );
    const mail = {
      messageId: copy(/^Message-ID:\s+(\S+)/im.exec(head)![1]),
      to,
      confirms: /Thank you for your order|Your exchange is made/.test(text),
      orderId: paths.map((path) => /^\/orders\/([\w-]+)/.exec(path)?.[1]).find(Boolean),
      passesOn: /has given you/.test(text),
      refund: amounts.reduce((total, amount) => total + amount, 0),
    };
    this.received.push(mail);
    if (mail.confirms) this.confirmations++;
    else this.#links.set(to, [...this.#links.get(to) ?? [], ...paths]);
  }
}

/** A part of a string keeps the whole of it in memory. */
function copy(text: string) {
  return Buffer.from(text).toString();
}
