import { page } from "fresh";
import { define } from "@/web/http/define.ts";

export const handler = define.handlers({
  GET(ctx) {
    ctx.state.title = "Terms";
    return page(ctx.state.brand);
  },
});

export default define.page<typeof handler>(({ data: { name, terms, details } }) => (
  <div class="medium stack">
    <h1>Terms of sale</h1>
    <p class="prose keep-lines">{terms || `${name} has not published terms of sale.`}</p>
    {details && (
      <>
        <h2>The seller</h2>
        <p class="keep-lines">{`${name}\n${details}`}</p>
      </>
    )}
  </div>
));
