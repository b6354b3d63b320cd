import { msg } from "@/lib/i18n/message.ts";
import { page } from "fresh";
import { describeRights, StaffHead } from "@/components/staff/StaffHead.tsx";
import { EmptyState } from "@/components/ui/EmptyState.tsx";
import { Notice } from "@/components/ui/Notice.tsx";
import { Pager } from "@/components/ui/Pager.tsx";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import { serialId } from "@/lib/platform/ids.ts";
import { sellerClock } from "@/lib/staff/seller_clock.ts";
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
    ctx.state.title = "API tokens";
    return page({ tokens, clock: await sellerClock(services) });
  },
  async POST(ctx) {
    const me = requirePerson(ctx, "owner");
    const { values } = await readForm(ctx.req);
    await revokeToken(ctx.state.services.db, me, serialId(values.revoke ?? "", "token"));
    return ctx.redirect("/admin/tokens?revoked", 303);
  },
});

export default define.page<typeof handler>(({ data: { tokens, clock }, url }) => (
  <>
    <StaffHead current="tokens" />
    {url.searchParams.has("revoked") && (
      <Notice tone="success">The token is revoked, and no longer works.</Notice>
    )}
    {tokens.items.length === 0
      ? (
        <EmptyState title="No API tokens" action={{ href: "/admin/tokens/new", label: "Make a token" }}>
          A token lets another program, such as your website or accounting, use Usher in a role that you
          choose.
        </EmptyState>
      )
      : (
        <ScrollTable label="API tokens">
          <thead>
            <tr>
              <th scope="col">Name</th>
              <th scope="col">Role</th>
              <th scope="col">Made</th>
              <th scope="col">Last used</th>
              <th scope="col">Revoke</th>
            </tr>
          </thead>
          <tbody>
            {tokens.items.map((token) => (
              <tr key={token.id}>
                <td>{token.name}</td>
                <td>{describeRights(token)}</td>
                <td class="nowrap">
                  {clock.format(token.createdAt)}
                  <p class="muted small">{token.createdBy}</p>
                </td>
                <td class="nowrap">{clock.format(token.usedAt)}</td>
                <td>
                  <form method="post">
                    <button
                      type="submit"
                      name="revoke"
                      value={token.id}
                      class="button small danger"
                      aria-label={`Revoke ${token.name}`}
                    >
                      Revoke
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
