import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { type AddressObject, simpleParser } from "mailparser";
import { SMTPServer } from "smtp-server";
import { getBrand } from "@/lib/brand/brand.ts";
import { listKeptMail } from "@/lib/mail/kept_mail.ts";
import { mailHtml, mailText } from "@/lib/mail/render.tsx";
import { eventually } from "./eventually.ts";
import type { House } from "./house.ts";

export interface SeenMail {
  to: string;
  subject: string;
  text: string;
  html: string;
  /** The addresses in the text, in order. */
  links: string[];
}

export interface ReceivedMail extends SeenMail {
  messageId: string;
  from: string;
  /** The name in EHLO. */
  greeting: string;
  raw: string;
  attachments: { filename?: string; contentType: string; content: Uint8Array }[];
}

/** "drop" takes the whole message and then hangs up without answering, so the sender cannot know. */
export type SmtpBehaviour = "accept" | "defer" | "reject" | "drop";

/** A reply, such as "550 5.4.5 Daily limit", in place of the usual one. */
export type SmtpRefusal = (
  step: "connect" | "login" | "sender" | "recipient" | "message",
  address: string,
) => string | void;

function linksIn(text: string) {
  return [...text.match(/https?:\/\/\S+/g) ?? []];
}

function smtpError(responseCode: number, message: string) {
  return Object.assign(new Error(message), { responseCode });
}

/** A mail server on loopback. Open it before the house: `openHouse(smtp.settings)`. */
export async function fakeSmtp() {
  let gate = Promise.withResolvers<void>();
  gate.resolve();
  const refusal = (...at: Parameters<SmtpRefusal>) => {
    const reply = smtp.refuse(...at);
    return reply ? smtpError(Number(reply.slice(0, 3)), reply.slice(4)) : undefined;
  };
  const server = new SMTPServer({
    authOptional: true,
    allowInsecureAuth: true,
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 1,
    onConnect(_session, done) {
      if (!smtp.mute) done(refusal("connect", ""));
    },
    onAuth({ username, password }, _session, done) {
      smtp.logins.push(`${username}:${password}`);
      done(refusal("login", ""), { user: username });
    },
    onMailFrom: ({ address }, _session, done) => done(refusal("sender", address)),
    onRcptTo({ address }, _session, done) {
      smtp.offered.push(address);
      if (smtp.behaviour === "reject") return done(smtpError(550, "No such mailbox"));
      done(smtp.behaviour === "defer" ? smtpError(451, "Try again later") : refusal("recipient", address));
    },
    async onData(stream, session, done) {
      const { behaviour } = smtp;
      const raw = await buffer(stream).catch(() => null);
      if (!raw) return done(smtpError(451, "The message was cut short"));
      const mail = await simpleParser(raw);
      const to = (mail.to as AddressObject).value[0].address!;
      smtp.written.push({ to, messageId: mail.messageId!, atMs: performance.now() });
      await gate.promise;
      const refused = refusal("message", to);
      if (refused) return done(refused);
      smtp.received.push({
        to,
        greeting: session.hostNameAppearsAs,
        raw: raw.toString(),
        from: mail.from!.text,
        messageId: mail.messageId!,
        subject: mail.subject!,
        text: mail.text!,
        html: mail.html || "",
        links: linksIn(mail.text!),
        attachments: mail.attachments,
      });
      if (behaviour !== "drop") return done();
      for (const connection of server.connections) if (connection.id === session.id) connection.close();
    },
  });
  // A sender that hangs up is part of several tests.
  server.on("error", () => {});
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));

  const smtp = {
    settings: {
      SMTP_URL: `smtp://127.0.0.1:${(server.server.address() as AddressInfo).port}`,
      MAIL_FROM: "tickets@example.org",
    },
    behaviour: "accept" as SmtpBehaviour,
    /** The recipient of each attempt, whatever the answer. */
    offered: [] as string[],
    get attempts(): number {
      return this.offered.length;
    },
    refuse: (() => {}) as SmtpRefusal,
    /** Takes connections, and never greets. */
    mute: false,
    logins: [] as string[],
    get connections(): number {
      return server.connections.size;
    },
    /** Each message that came whole, whatever the answer. */
    written: [] as { to: string; messageId: string; atMs: number }[],
    received: [] as ReceivedMail[],
    /** Makes it slow: no message is taken or answered until the returned function is called. */
    stall() {
      gate = Promise.withResolvers<void>();
      return gate.resolve;
    },
    hangUp() {
      for (const connection of server.connections) connection.close();
    },
    /** Waits for the latest mail to this address, with a matching subject if one is given. */
    mailTo(address: string, subject = /./): Promise<ReceivedMail> {
      return eventually(() =>
        smtp.received.findLast((mail) => mail.to === address && subject.test(mail.subject))
      );
    },
    async [Symbol.asyncDispose]() {
      gate.resolve();
      await new Promise<void>((resolve) => server.close(resolve));
    },
  };
  return smtp;
}

/** In a house without SMTP_URL: the last 50 mails kept for this address, oldest first. */
export async function keptMail(house: House, address: string): Promise<SeenMail[]> {
  const brand = await getBrand(house.services);
  const { items } = await listKeptMail(house.services.db, address, null);
  return items.toReversed().map(({ subject, content }) => {
    const text = mailText(content, brand);
    return {
      to: address,
      subject,
      text,
      html: mailHtml(content, brand, house.services),
      links: linksIn(text),
    };
  });
}

/** In a house without SMTP_URL: waits for the latest mail to this address, with a matching subject if one is given. */
export function mailTo(house: House, address: string, subject = /./): Promise<SeenMail> {
  return eventually(async () =>
    (await keptMail(house, address)).findLast((mail) => subject.test(mail.subject))
  );
}
