import { Frame } from "@/components/site/Frame.tsx";
import { define } from "@/web/define.ts";

export default define.layout(({ Component, state }) => (
  <Frame brand={state.brand}>
    <Component />
  </Frame>
));
