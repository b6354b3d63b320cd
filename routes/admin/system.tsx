import { page } from "fresh";
import { ActionButton } from "@/components/system/ActionButton.tsx";
import { WalletExpiry } from "@/components/settings/WalletStatus.tsx";
import { Breakers } from "@/components/system/Breakers.tsx";
import { DeadLetters } from "@/components/system/DeadLetters.tsx";
import { JobCounts } from "@/components/system/JobCounts.tsx";
import { MailPaused } from "@/components/system/MailPaused.tsx";
import { SharedAddresses } from "@/components/system/SharedAddresses.tsx";
import { StuckOrders } from "@/components/system/StuckOrders.tsx";
import { SystemHead } from "@/components/system/SystemHead.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { tryMailNow } from "@/lib/mail/pause.ts";
import { deadLetterChoiceSchema, discardDeadLetter, retryDeadLetters } from "@/lib/system/dead_letters.ts";
import { systemOverview } from "@/lib/system/overview.ts";
import { listSharedAddresses } from "@/lib/system/shared_addresses.ts";
import { parseInput } from "@/lib/platform/input.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    ctx.state.title = ctx.state.t("System");
    const sharedAddresses = await listSharedAddresses(ctx.state.services);
    return page({ staff, sharedAddresses, ...await systemOverview(ctx.state.services) });
  },

  async POST(ctx) {
    const staff = requireUnconfined(ctx, "manager");
    const { values } = await readForm(ctx.req);
    if (values.intent === "try_mail") {
      await tryMailNow(ctx.state.services);
      return ctx.redirect("/admin/system", 303);
    }
    const discarding = values.intent === "discard";
    const act = discarding ? discardDeadLetter : retryDeadLetters;
    await act(ctx.state.services.db, staff, parseInput(deadLetterChoiceSchema, values));
    return ctx.redirect(`/admin/system?${discarding ? "discarded" : "retried"}`, 303);
  },
});

export default define.page<typeof handler>(({ data, state: { t, services }, url }) => (
  <>
    <SystemHead
      current="system"
      lead={t("Work in the background, and whatever needs your attention.")}
      staff={data.staff}
    />
    {url.searchParams.has("retried") && (
      <Notice tone="success">{t("Queued for another attempt. What fails again comes back here.")}</Notice>
    )}
    {url.searchParams.has("discarded") && (
      <Notice tone="success">{t("Discarded. It will not be sent.")}</Notice>
    )}
    <div class="stack-large">
      <MailPaused pause={data.mailPause}>
        <ActionButton fields={{ intent: "try_mail" }}>{t("Try now")}</ActionButton>
      </MailPaused>
      <WalletExpiry wallets={services.wallets} />
      <SharedAddresses addresses={data.sharedAddresses} />
      <StuckOrders orders={data.stuck} />
      <DeadLetters deadLetters={data.deadLetters} />
      <JobCounts counts={data.jobCounts} />
      <Breakers breakers={data.breakers} />
    </div>
  </>
));
