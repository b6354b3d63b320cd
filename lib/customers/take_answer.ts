import { msg } from "@/lib/i18n/message.ts";
import { newsWording } from "@/lib/orders/news.ts";
import type { Actor } from "@/lib/platform/database.ts";
import type { Platform } from "@/lib/platform/platform.ts";
import { invalidField } from "@/lib/platform/refusal.ts";
import { recordAct } from "@/lib/staff/audit_log.ts";
import { recordConsent } from "./consent.ts";
import { readCustomer } from "./customer.ts";
import { mailRejoinLink } from "./rejoin.ts";

/** What a customer told staff. A yes after a withdrawal changes nothing yet: it mails them the link that does. */
export function takeAnswer(platform: Platform, actor: Actor, id: number, wantsNews: boolean): Promise<void> {
  return platform.db.transaction({ actor, idempotent: true }, async (tx) => {
    const customer = await readCustomer(tx, id, { lock: true });
    if (customer.news === (wantsNews ? "agreed" : "withdrawn")) return;
    if (wantsNews && !customer.email) throw invalidField("marketing", msg("News needs an email address."));
    if (customer.news === "withdrawn") return await mailRejoinLink(tx, platform, customer);
    const act = wantsNews ? "agreed" : "withdrew";
    const wording = wantsNews ? newsWording(platform.languages, customer.language) : "";
    await recordConsent(tx, customer, { act, source: "staff", detail: actor.label, wording });
    await recordAct(tx, { action: act, kind: "customer", subject: String(id) });
  });
}
