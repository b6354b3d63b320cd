import type { Database, Reader } from "@/lib/platform/database.ts";

export interface LastWebhooks {
  acceptedAt: Date | null;
  refusedAt: Date | null;
}

/** When each provider's webhook last came. Noted in memory, so that a webhook costs no statement more. */
export class WebhookSigns {
  readonly #unsaved = new Map<string, LastWebhooks>();

  note(provider: string, sign: keyof LastWebhooks): void {
    if (!this.#unsaved.has(provider)) this.#unsaved.set(provider, { acceptedAt: null, refusedAt: null });
    this.#unsaved.get(provider)![sign] = new Date();
  }

  async save({ sql }: Database): Promise<void> {
    for (const [provider, { acceptedAt, refusedAt }] of [...this.#unsaved]) {
      await sql`
        insert into provider_webhooks as w (provider, accepted_at, refused_at)
        values (${provider}, ${acceptedAt}, ${refusedAt})
        on conflict (provider) do update set accepted_at = greatest(w.accepted_at, excluded.accepted_at),
          refused_at = greatest(w.refused_at, excluded.refused_at)`;
      const latest = this.#unsaved.get(provider);
      if (latest?.acceptedAt === acceptedAt && latest.refusedAt === refusedAt) this.#unsaved.delete(provider);
    }
  }
}

export async function lastWebhooks(sql: Reader, provider: string): Promise<LastWebhooks> {
  const [last] = await sql<LastWebhooks[]>`
    select accepted_at, refused_at from provider_webhooks where provider = ${provider}`;
  return last ?? { acceptedAt: null, refusedAt: null };
}
