import { page } from "fresh";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  GET(ctx) {
    ctx.state.title = ctx.state.t("Terms");
    return page(ctx.state.brand);
  },
});

export default define.page<typeof handler>(({ data: { name, terms, details }, state: { t } }) => (
  <div class="medium stack">
    <h1>{t("Terms of sale")}</h1>
    <p class="prose keep-lines">{t.own(terms) || t("{name} has not published terms of sale.", { name })}</p>
    {details && (
      <>
        <h2>{t("The seller")}</h2>
        <p class="keep-lines">{`${name}\n${details}`}</p>
      </>
    )}
  </div>
));
