import type { WordedMailJob } from "@/lib/mail/short_mail.ts";
import { MAIL_JOBS } from "@/lib/outbox/mail_jobs.ts";
import type { JobKind } from "@/lib/platform/job_kind.ts";
import { TOPIC_JOBS, type TopicJob } from "@/lib/outbox/topic_jobs.ts";
import { eventually } from "./eventually.ts";
import type { House } from "./house.ts";

export function announce({ services: { db, jobs } }: House, ...topics: TopicJob[]) {
  return db.transaction({}, (tx) => jobs.enqueue(tx, TOPIC_JOBS, topics));
}

/** The queue of short mails, as version 0.1.0 wrote to it. */
export const WORDED_MAIL: JobKind<WordedMailJob> = { name: MAIL_JOBS.name };

export function write({ services: { db, jobs } }: House, mail: Partial<WordedMailJob> & { to: string }) {
  const whole = { subject: "A note", paragraphs: ["Some words."], ...mail };
  return db.transaction({}, (tx) => jobs.enqueue(tx, WORDED_MAIL, [whole]));
}

/** Waits until no job is left to run, after which whatever has not been sent never will be. */
export function settled(house: House) {
  return eventually(async () =>
    (await house.sql`select from pgboss.job where state <= 'active'`).count === 0
  );
}

/** Gives a ticket to a friend in place, and returns their key. */
export async function giveAway(house: House, ticket: { id: string }, name: string, email: string) {
  const key = crypto.randomUUID();
  await house.sql`
    update tickets set holder_key = ${key}, holder_name = ${name}, holder_email = ${email} where id = ${ticket.id}`;
  return key;
}

export function setBrand({ services: { db, cache } }: House, logo: Uint8Array) {
  return db.transaction({}, async (tx) => {
    const [{ id }] =
      await tx`insert into images (content_type, bytes) values ('image/png', ${logo}) returning id`;
    await tx`
      insert into brand (name, logo_id, colour, terms, details, version)
      values ('Harbour & Lantern', ${id}, '#14532d', 'No latecomers.', 'Tax number 123', 1)
      on conflict (id) do update set logo_id = excluded.logo_id`;
    await cache.drop(tx, "brand");
  });
}

/** One pixel, with an alpha channel. */
export const PNG = Uint8Array.fromBase64(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==",
);

/** A webhook receiver on loopback. */
export function receiver() {
  const hooks = {
    calls: [] as { path: string; headers: Headers; body: string }[],
    answer: (_path: string): Response | Promise<Response> => new Response("thanks"),
    at: (path: string) => hooks.calls.filter((call) => call.path === path),
    url: (path: string): string => `http://127.0.0.1:${server.addr.port}${path}`,
    [Symbol.asyncDispose]: (): Promise<void> => server.shutdown(),
  };
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen: () => {} }, async (request) => {
    const path = new URL(request.url).pathname;
    hooks.calls.push({ path, headers: new Headers(request.headers), body: await request.text() });
    return hooks.answer(path);
  });
  return hooks;
}
