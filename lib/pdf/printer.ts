import { bulkhead, isBulkheadRejectedError } from "cockatiel";
import type { Log } from "@/lib/platform/log.ts";
import { overloaded } from "@/lib/platform/refusal.ts";
import type { PrintJob, PrintResult } from "./sheets.ts";

export const MAX_WAITING_PDFS = 48;
const TIMEOUT_MS = 60_000;

/** Makes PDFs one at a time on a thread of its own, which starts with the first. */
export class Printer {
  readonly #line = bulkhead(1, MAX_WAITING_PDFS);
  #worker: Worker | undefined;
  #answer: (result: PrintResult) => void = () => {};
  #closed = false;

  constructor(private readonly log: Log) {}

  /** Refuses as overloaded when too many are waiting. */
  async print(job: PrintJob): Promise<Uint8Array<ArrayBuffer>> {
    try {
      return await this.#line.execute(() => this.#printSomehow(job));
    } catch (error) {
      throw isBulkheadRejectedError(error) ? overloaded() : error;
    }
  }

  close(): void {
    this.#closed = true;
    this.#abandon("the server is stopping");
  }

  /** A damaged logo must not keep anybody from their tickets. */
  async #printSomehow(job: PrintJob): Promise<Uint8Array<ArrayBuffer>> {
    let result = await this.#ask(job);
    if ("failure" in result && job.letterhead.logo) {
      this.log.warn("a PDF failed, and is tried without the logo", { reason: result.failure });
      result = await this.#ask({ ...job, letterhead: { ...job.letterhead, logo: null } });
    }
    if ("failure" in result) throw new Error(`A PDF could not be made: ${result.failure}`);
    return result.pdf;
  }

  #ask(job: PrintJob): Promise<PrintResult> {
    if (this.#closed) throw overloaded();
    (this.#worker ??= this.#start()).postMessage(job);
    const timer = setTimeout(() => this.#abandon("it took too long"), TIMEOUT_MS);
    return new Promise<PrintResult>((resolve) => this.#answer = resolve).finally(() => clearTimeout(timer));
  }

  #start(): Worker {
    const worker = new Worker(new URL("./pdf_worker.ts", import.meta.url), { type: "module" });
    worker.onmessage = (event: MessageEvent<PrintResult>) => this.#answer(event.data);
    worker.onerror = (event) => {
      // Left alone, a worker's error would end the whole process.
      event.preventDefault();
      this.#abandon(event.message);
    };
    return worker;
  }

  #abandon(failure: string): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#answer({ failure });
  }
}
