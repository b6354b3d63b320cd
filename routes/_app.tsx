import { Document } from "@/components/site/Document.tsx";
import { define } from "@/web/define.ts";

export default define.page(({ Component, state }) => (
  <Document brand={state.brand} title={state.title} head={state.head}>
    <Component />
  </Document>
));
