import { msg, rule } from "@/lib/i18n/message.ts";
import { z } from "zod";
import type { Actor, Database, Reader } from "@/lib/platform/database.ts";
import { textSchema } from "@/lib/platform/input.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { invalidField, notFound, Refusal, staleVersion } from "@/lib/platform/refusal.ts";
import { WEBHOOKS } from "./deliveries.ts";
import { FAILURES } from "./failures.ts";
import { newSigningSecret } from "./signature.ts";
import { looksPrivate } from "./targets.ts";
import { matchesTopic, TOPICS } from "./topics.ts";

export interface Endpoint {
  id: number;
  url: string;
  patterns: string[];
  secret: string;
  enabled: boolean;
  version: number;
}

const MAX_ENDPOINTS = 20;

const urlSchema = textSchema(2000)
  .refine((text) => /^https?:\/\/\S+$/i.test(text) && URL.canParse(text), {
    error: rule("Enter an address such as https://example.org/hooks/usher."),
    abort: true,
  })
  .transform((text) => new URL(text))
  .refine(
    (url) => !url.username && !url.password,
    rule("Leave the user name and password out. Deliveries are signed."),
  );

const patternsSchema = textSchema(1000).toLowerCase()
  .transform((text) => [...new Set(text.split(/[\s,]+/).filter(Boolean))])
  .superRefine((patterns, check) => {
    if (patterns.length === 0) check.addIssue(rule("Name a topic or a pattern, such as order.*"));
    const stray = patterns.find((pattern) => !TOPICS.some((topic) => matchesTopic(pattern, topic)));
    if (stray) check.addIssue(rule("No topic matches {pattern}.", { pattern: stray }));
  });

export const endpointSchema = z.object({ url: urlSchema, patterns: patternsSchema });

export const endpointChangeSchema = endpointSchema.extend({
  enabled: z.string().optional().transform(Boolean),
  version: z.coerce.number().pipe(z.int32()),
});

export function listEndpoints(sql: Reader): Promise<Endpoint[]> {
  return sql<Endpoint[]>`select * from webhook_endpoints order by id`;
}

export async function getEndpoint({ sql }: Database, id: number): Promise<Endpoint> {
  const [endpoint] = await sql<Endpoint[]>`select * from webhook_endpoints where id = ${id}`;
  if (!endpoint) throw notFound(msg("There is no such webhook."));
  return endpoint;
}

export function createEndpoint(
  platform: Platform,
  actor: Actor,
  { url, patterns }: z.output<typeof endpointSchema>,
): Promise<Endpoint> {
  checkTarget(platform, url);
  return platform.db.transaction({ actor }, async (tx) => {
    const [endpoint] = await tx<Endpoint[]>`
      insert into webhook_endpoints (url, patterns, secret)
      select ${url.href}, ${patterns}::text[], ${newSigningSecret()}
      where (select count(*) from webhook_endpoints) < ${MAX_ENDPOINTS} returning *`;
    if (endpoint) return endpoint;
    throw new Refusal(
      "conflict",
      "too_many_webhooks",
      msg("The limit is {limit, plural, one {# webhook} other {# webhooks}}. Delete one first.", {
        limit: MAX_ENDPOINTS,
      }),
    );
  });
}

export function changeEndpoint(
  platform: Platform,
  actor: Actor,
  id: number,
  { url, patterns, enabled, version }: z.output<typeof endpointChangeSchema>,
): Promise<void> {
  checkTarget(platform, url);
  return platform.db.transaction({ actor }, async (tx) => {
    const { count } = await tx`
      update webhook_endpoints
      set url = ${url.href}, patterns = ${patterns}::text[], enabled = ${enabled}, version = version + 1
      where id = ${id} and version = ${version}`;
    if (count === 0) throw staleVersion();
  });
}

/** Its log and its dead letters go with it. */
export function deleteEndpoint(db: Database, actor: Actor, id: number): Promise<void> {
  return db.transaction({ actor }, async (tx) => {
    await tx`delete from webhook_endpoints where id = ${id}`;
    await tx`
      delete from pgboss.job
      where name = ${WEBHOOKS.name} and state <> 'active' and data->>'endpointId' = ${String(id)}`;
  });
}

function checkTarget({ config }: Platform, url: URL): void {
  if (!config.WEBHOOKS_ALLOW_PRIVATE && looksPrivate(url)) throw invalidField("url", FAILURES.private_target);
}
