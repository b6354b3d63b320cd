import { Frame } from "@/components/site/Frame.tsx";
import { define } from "@/web/http/define.ts";

export default define.layout(({ Component, state }) => (
  <Frame brand={state.brand} sellsGiftCards={state.sellsGiftCards}>
    <Component />
  </Frame>
));
