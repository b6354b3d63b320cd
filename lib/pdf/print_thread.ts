import type { PrintJob, PrintResult } from "./sheets.ts";

const TIMEOUT_MS = 60_000;

/** A thread that makes one PDF at a time. It starts with the first, and again after a failure. */
export class PrintThread {
  #worker: Worker | undefined;
  #answer: (result: PrintResult) => void = () => {};

  ask(job: PrintJob): Promise<PrintResult> {
    (this.#worker ??= this.#start()).postMessage(job);
    const timer = setTimeout(() => this.end("it took too long"), TIMEOUT_MS);
    return new Promise<PrintResult>((resolve) => this.#answer = resolve).finally(() => clearTimeout(timer));
  }

  /** Frees its memory, and fails the PDF that it is making. */
  end(failure: string): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#answer({ failure });
  }

  #start(): Worker {
    const worker = new Worker(new URL("./pdf_worker.ts", import.meta.url), { type: "module" });
    worker.onmessage = (event: MessageEvent<PrintResult>) => this.#answer(event.data);
    worker.onerror = (event) => {
      // Left alone, a worker's error would end the whole process.
      event.preventDefault();
      this.end(event.message);
    };
    return worker;
  }
}
