import { Document } from "@/components/site/Document.tsx";
import { define } from "@/web/http/define.ts";

export default define.page(({ Component, state }) => (
  <Document t={state.t} brand={state.brand} title={state.title} head={state.head}>
    <Component />
  </Document>
));
