/** Gathers the text of a cell or a shared string: all its runs, without formulas or guides to pronunciation. */
export class CellText {
  #text = "";
  #inValue = false;
  #inPhonetic = false;

  open(name: string): void {
    if (name === "rPh") this.#inPhonetic = true;
    this.#inValue = (name === "t" || name === "v") && !this.#inPhonetic;
  }

  add(text: string): void {
    if (this.#inValue) this.#text += text;
  }

  close(name: string): void {
    if (name === "rPh") this.#inPhonetic = false;
    this.#inValue = false;
  }

  /** Starts afresh. Characters that XML cannot hold are stored as in `_x000D_`. */
  take(): string {
    const text = this.#text;
    this.#text = "";
    if (!text.includes("_x")) return text;
    return text.replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(parseInt(code, 16)));
  }
}
