import { createContext, Fragment, type FunctionComponent, h, options, type VNode } from "preact";
import { useContext } from "preact/hooks";
import { renderToString } from "preact-render-to-string";
import { ISLAND_LIST_ID, markersOf, type PlacedIsland } from "./island_markup.ts";

export interface IslandScripts {
  /** The script that hydrates a page. */
  boot: string;
  /** The island's own module. */
  script: string;
  /** All that the two import statically, so that a browser can fetch it in one round. */
  preloads: string[];
}

type Props = PlacedIsland["props"];

/** Null inside an island, where another island is an ordinary component. */
const PageIslands = createContext<{ scripts: IslandScripts; props: Props }[] | null>(null);
const boundaries = new Map<unknown, FunctionComponent<Props>>();

const previousHook = options.vnode;
options.vnode = (vnode: VNode): void => {
  if (typeof vnode.type === "function") vnode.type = boundaries.get(vnode.type) ?? vnode.type;
  previousHook?.(vnode);
};

/** From now on, a page that renders `component` marks its place and loads its script. */
export function registerIsland(component: FunctionComponent<Props>, scripts: IslandScripts): void {
  boundaries.set(component, (props) => {
    const placed = useContext(PageIslands);
    const content = h(component, props);
    // The hook has just swapped this boundary in again.
    content.type = component;
    if (!placed) return content;
    const [start, end] = markersOf(placed.push({ scripts, props }) - 1).map(comment);
    return h(PageIslands.Provider, { value: null }, start, content, end);
  });
}

function comment(text: string): VNode {
  return h(Fragment as FunctionComponent<Props>, { UNSTABLE_comment: text });
}

export function renderDocument(Document: FunctionComponent): string {
  const placed: { scripts: IslandScripts; props: Props }[] = [];
  const html = "<!DOCTYPE html>" +
    renderToString(h(PageIslands.Provider, { value: placed }, h(Document, {})));
  if (placed.length === 0) return html;
  const list = placed.map(({ scripts, props }): PlacedIsland => ({ script: scripts.script, props }));
  const preloads = new Set(placed.flatMap(({ scripts }) => scripts.preloads));
  const tags = [
    ...[...preloads].map((path) => `<link rel="modulepreload" href="${path}">`),
    `<script type="application/json" id="${ISLAND_LIST_ID}">`,
    JSON.stringify(list).replaceAll("<", "\\u003c"),
    `</script><script type="module" src="${placed[0].scripts.boot}"></script>`,
  ].join("");
  const bodyEnd = html.lastIndexOf("</body>");
  return bodyEnd < 0 ? html + tags : html.slice(0, bodyEnd) + tags + html.slice(bodyEnd);
}
