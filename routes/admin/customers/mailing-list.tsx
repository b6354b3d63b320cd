import { PageHead } from "@/components/ui/PageHead.tsx";
import { Select } from "@/components/ui/Select.tsx";
import { catchUpNow } from "@/lib/customers/catch_up.ts";
import { countListed, listChoices } from "@/lib/customers/mailing_list.ts";
import { requireUnconfined } from "@/web/auth/roles.ts";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  async GET(ctx) {
    requireUnconfined(ctx, "manager");
    const { services: { db }, t } = ctx.state;
    const { shows, genres } = await listChoices(db.sql);
    const complete = await catchUpNow(db);
    const count = await countListed(db.sql, { marketing: "true" });
    ctx.state.title = t("Mailing list");
    return await ctx.render(
      <>
        <PageHead
          title={t("Mailing list")}
          lead={complete
            ? t("{count, plural, one {# customer is} other {# customers are}} on the whole list.", { count })
            : t("Records are still being made from your orders, so some may be missing.")}
          back={{ href: "/admin/customers", label: t("Customers") }}
        />
        <form action="/admin/customers/list.csv" class="form card">
          <p>
            {t(
              "The list has those who agreed to news, with when and where, and a link for each to unsubscribe. " +
                "Put that link in every mail, and download the list afresh for each one.",
            )}
          </p>
          <input type="hidden" name="marketing" value="true" />
          <div class="field-row">
            <Select
              name="show"
              label={t("Bought for the show")}
              options={[
                { value: "", label: t("Any show") },
                ...shows.map(({ id, title }) => ({ value: id, label: title })),
              ]}
            />
            <Select
              name="genre"
              label={t("Bought for the genre")}
              options={[
                { value: "", label: t("Any genre") },
                ...genres.map((value) => ({ value, label: value })),
              ]}
            />
          </div>
          <div class="actions">
            <button type="submit" class="button primary">{t("Download the mailing list")}</button>
            <button type="submit" class="button" formaction="/admin/customers">
              {t("See who is on it")}
            </button>
          </div>
        </form>
        <p>
          <a href="/admin/customers/list.csv">{t("Download all customers, whether they agreed or not")}</a>
        </p>
      </>,
    );
  },
});
