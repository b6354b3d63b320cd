import { Component, type ComponentChildren, type ContainerNode, h, hydrate } from "preact";
import { ISLAND_LIST_ID, markersOf, type PlacedIsland } from "./island_markup.ts";

function nodesBetween(start: Node, end: Node): ChildNode[] {
  const nodes: ChildNode[] = [];
  for (let node = start.nextSibling; node && node !== end; node = node.nextSibling) nodes.push(node);
  return nodes;
}

/** Stands in for a parent that holds only the nodes between two comments, so islands need no wrapper. */
function containerBetween(start: Node, end: Node): ContainerNode {
  const parent = start.parentNode as Element;
  const children = (): ChildNode[] => nodesBetween(start, end);
  const container = {
    nodeType: Node.ELEMENT_NODE,
    namespaceURI: parent.namespaceURI,
    ownerDocument: document,
    parentNode: parent,
    firstChild: children()[0] ?? null,
    childNodes: children(),
    contains: (other: Node | null) => children().some((node) => node.contains(other)),
    insertBefore: (node: Node, next: ChildNode | null) =>
      parent.insertBefore(node, next && children().includes(next) ? next : end),
    appendChild: (node: Node) => parent.insertBefore(node, end),
    removeChild: (node: Node) => parent.removeChild(node),
  };
  return container;
}

/** Preact removes the markup of an island that throws. This takes the island down, and reports the error. */
class Boundary extends Component<{ onFailure: () => void }, { failed: boolean }> {
  override componentDidCatch(error: unknown): void {
    this.setState({ failed: true }, this.props.onFailure);
    setTimeout(() => {
      throw error;
    });
  }

  render(): ComponentChildren {
    return this.state.failed ? null : this.props.children;
  }
}

const comments = new Map<string | null, Node>();
const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_COMMENT);
while (walker.nextNode()) comments.set(walker.currentNode.nodeValue, walker.currentNode);

const islands: PlacedIsland[] = JSON.parse(document.querySelector(`script#${ISLAND_LIST_ID}`)!.textContent!);
islands.forEach(async ({ script, props }, position) => {
  const [start, end] = markersOf(position).map((marker) => comments.get(marker)!);
  const island = await import(script);
  // The server's markup works without script, so it is what a failed island goes back to.
  const served = nodesBetween(start, end).map((node) => node.cloneNode(true));
  const onFailure = (): void => {
    for (const node of nodesBetween(start, end)) node.remove();
    for (const node of served) end.parentNode!.insertBefore(node, end);
  };
  hydrate(h(Boundary, { onFailure }, h(island.default, props)), containerBetween(start, end));
});
