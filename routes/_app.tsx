import { Document } from "@/components/site/Document.tsx";
import { define } from "@/web/http/define.ts";
import { pageLanguages } from "@/web/http/language.ts";

export default define.page(({ Component, state, url, route }) => (
  <Document
    t={state.t}
    brand={state.brand}
    languages={pageLanguages(state, url, route)}
    title={state.title}
    head={state.head}
  >
    <Component />
  </Document>
));
