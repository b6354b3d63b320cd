import { page } from "fresh";
import { describeRights, StaffHead } from "@/components/staff/StaffHead.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { msg } from "@/lib/i18n/message.ts";
import { serialId } from "@/lib/platform/ids.ts";
import { describeActor } from "@/lib/staff/audit_wording/acts.ts";
import { sellerTimeZone } from "@/lib/staff/seller_time_zone.ts";
import { listTokens, revokeToken } from "@/lib/staff/tokens.ts";
import { requirePerson } from "@/web/auth/roles.ts";
import { readForm } from "@/web/http/body.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    requirePerson(ctx, "owner");
    const { services } = ctx.state;
    const after = ctx.url.searchParams.get("after");
    const tokens = await listTokens(services.db, after ? serialId(after, msg("There is no such page.")) : 0);
    ctx.state.title = ctx.state.t("API tokens");
    return page({ tokens, timeZone: await sellerTimeZone(services.db) });
  },
  async POST(ctx) {
    const me = requirePerson(ctx, "owner");
    const { values } = await readForm(ctx.req);
    await revokeToken(
      ctx.state.services.db,
      me,
      serialId(values.revoke ?? "", msg("There is no such token.")),
    );
    return ctx.redirect("/admin/tokens?revoked", 303);
  },
});

export default define.page<typeof handler>(({ data: { tokens, timeZone }, state: { t }, url }) => (
  <>
    <StaffHead current="tokens" />
    {url.searchParams.has("revoked") && (
      <Notice tone="success">{t("The token is revoked, and no longer works.")}</Notice>
    )}
    {tokens.items.length === 0
      ? (
        <EmptyState
          title={t("No API tokens")}
          action={{ href: "/admin/tokens/new", label: t("Make a token") }}
        >
          {t(
            "A token lets another program, such as your website or accounting, use Usher in a role that" +
              " you choose.",
          )}
        </EmptyState>
      )
      : (
        <ScrollTable label={t("API tokens")}>
          <thead>
            <tr>
              <th scope="col">{t("Name")}</th>
              <th scope="col">{t("Role")}</th>
              <th scope="col">{t("Made")}</th>
              <th scope="col">{t("Last used")}</th>
              <th scope="col">{t("Revoke")}</th>
            </tr>
          </thead>
          <tbody>
            {tokens.items.map((token) => (
              <tr key={token.id}>
                <td>{token.name}</td>
                <td>{t(describeRights(token))}</td>
                <td class="nowrap">
                  {t.time(token.createdAt, timeZone, "short")}
                  <p class="muted small">{t.show(describeActor(token.createdBy))}</p>
                </td>
                <td class="nowrap">{token.usedAt ? t.time(token.usedAt, timeZone, "short") : t("Never")}</td>
                <td>
                  <form method="post">
                    <button
                      type="submit"
                      name="revoke"
                      value={token.id}
                      class="button small danger"
                      aria-label={t("Revoke {name}", { name: token.name })}
                    >
                      {t("Revoke")}
                    </button>
                  </form>
                </td>
              </tr>
            ))}
          </tbody>
        </ScrollTable>
      )}
    <Pager url={url} next={tokens.next} />
  </>
));
