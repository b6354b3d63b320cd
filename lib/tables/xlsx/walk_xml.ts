import { Parser } from "htmlparser2";

/** Element names come without their namespace prefix, which each program chooses for itself. */
export interface XmlVisitor {
  open?(name: string, attributes: Record<string, string | undefined>): void;
  text?(text: string): void;
  close?(name: string): void;
  progress?(share: number): void;
}

const STEP_BYTES = 64 * 1024;

/** Reads a part in pieces and keeps none of it. A part that the workbook lacks is read as empty. */
export function walkXml(part: Uint8Array = new Uint8Array(), visitor: XmlVisitor): void {
  let depth = 0;
  const parser = new Parser({
    onopentag(name, attributes): void {
      depth++;
      visitor.open?.(localName(name), attributes);
    },
    ontext: visitor.text,
    onclosetag(name): void {
      depth--;
      visitor.close?.(localName(name));
    },
  }, { xmlMode: true });
  const decoder = new TextDecoder();
  for (let at = 0; at < part.length; at += STEP_BYTES) {
    parser.write(decoder.decode(part.subarray(at, at + STEP_BYTES), { stream: true }));
    visitor.progress?.(at / part.length);
  }
  if (depth !== 0) throw new Error("The XML ends too soon.");
}

export function localName(name: string): string {
  return name.slice(name.indexOf(":") + 1);
}
