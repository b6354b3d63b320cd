import { once } from "node:events";
import { connect, isIP, type Socket } from "node:net";
import { Readable } from "node:stream";
import { promisify } from "node:util";
import { parseConnectionUrl } from "nodemailer/lib/shared";
import SMTPConnection, { type SMTPConnectionOptions } from "nodemailer/lib/smtp-connection";
import httpProxyClient from "nodemailer/lib/smtp-connection/http-proxy-client";
import wellKnown from "nodemailer/lib/well-known";
import type { Config } from "@/lib/platform/config.ts";
import type { Parcel } from "./mime.ts";

/** SMTP_URL, with those of Nodemailer's options that its query may give. */
export interface SmtpServer extends SMTPConnectionOptions {
  auth?: { user: string; pass: string };
  authMethod?: string;
  forceAuth?: boolean;
  service?: string;
  proxy?: string;
  maxConnections?: number;
  maxMessages?: number;
}

/**
 * RFC 5321 asks a client to wait this long after a message's final dot (section 4.5.3.2.6), and less for the
 * other answers. A server that is given up on then has most likely taken the message, and gets it twice.
 */
const ANSWER_TIMEOUT_MS = 600_000;

export function smtpServer(url: string): SmtpServer {
  const given = parseConnectionUrl(url) as SmtpServer;
  return { ...given, ...given.service && wellKnown(given.service) } as SmtpServer;
}

/** The site's host name, or else an address in brackets (RFC 5321, sections 4.1.3 and 4.1.4). */
export function greetingName(baseUrl: string, ownAddress: string): string {
  const host = new URL(baseUrl).hostname.replace(/^\[|[\].]$/g, "");
  if (!isIP(host) && host.includes(".")) return host;
  const address = isIP(host) && !/^(127\.|::1$)/.test(host) ? host : ownAddress.replace(/%.*/, "");
  return isIP(address) === 6 ? `[IPv6:${address}]` : `[${address}]`;
}

/** One signed-in connection to the mail server, for one message at a time. */
export class SmtpConnection {
  sent = 0;
  /** Whether the server may have had any of the latest message. */
  wasWritten = false;

  private constructor(private readonly session: SMTPConnection) {}

  static async open(server: SmtpServer, config: Config, signal: AbortSignal): Promise<SmtpConnection> {
    const socket = await openSocket(server, signal);
    const session = new SMTPConnection({
      name: greetingName(config.BASE_URL, socket.localAddress ?? "127.0.0.1"),
      connectionTimeout: config.OUTSIDE_TIMEOUT_MS,
      greetingTimeout: config.OUTSIDE_TIMEOUT_MS,
      socketTimeout: ANSWER_TIMEOUT_MS,
      socketCloseTimeout: 0,
      ...server,
      connection: socket,
    });
    const failure = Promise.withResolvers<never>();
    // The listener stays: an error of an idle connection only ends it, and a message hears of its own.
    session.on("error", failure.reject).once("end", () => {
      socket.destroy();
      // Whatever ended it reports first.
      queueMicrotask(() => failure.reject(new Error("The connection was closed.")));
    });
    const abort = (): void => session.close();
    signal.addEventListener("abort", abort);
    try {
      await Promise.race([failure.promise, signIn(session, server)]);
      signal.throwIfAborted();
      return new SmtpConnection(session);
    } catch (error) {
      session.close();
      throw error;
    } finally {
      signal.removeEventListener("abort", abort);
    }
  }

  get isOpen(): boolean {
    return !this.session.destroyed;
  }

  send({ envelope, bytes }: Parcel): Promise<void> {
    this.wasWritten = false;
    const message = new Readable({
      read: () => {
        this.wasWritten = true;
        message.push(bytes);
        message.push(null);
      },
    });
    return new Promise((resolve, reject) => {
      const ended = (): void => queueMicrotask(() => reject(new Error("The connection was closed.")));
      this.session.once("end", ended).send({ ...envelope }, message, (error) => {
        this.session.off("end", ended);
        if (error) return reject(error);
        this.sent++;
        resolve();
      });
    });
  }

  /** Says goodbye, without waiting for the answer. */
  quit(): void {
    if (this.isOpen) this.session.quit();
    this.close();
  }

  close(): void {
    this.session.close();
  }
}

/** Opened here, because the greeting may need its address. */
async function openSocket(server: SmtpServer, signal: AbortSignal): Promise<Socket> {
  const { host = "localhost", localAddress, proxy } = server;
  const port = Number(server.port) || (server.secure ? 465 : 587);
  const socket = proxy
    ? await promisify<string, number, string, Socket>(httpProxyClient)(proxy, port, host)
    : connect({ host, port, localAddress });
  try {
    signal.throwIfAborted();
    if (socket.connecting) await once(socket, "connect", { signal });
    // A message's final dot is a small write after a large one, which would wait for a delayed ACK.
    return socket.setNoDelay(true);
  } catch (error) {
    socket.on("error", () => {}).destroy();
    throw error;
  }
}

async function signIn(session: SMTPConnection, { auth, authMethod, forceAuth }: SmtpServer): Promise<void> {
  await promisify(session.connect).call(session);
  if (auth && (session.allowsAuth || forceAuth)) {
    await promisify(session.login).call(session, { ...auth, method: authMethod });
  }
}
