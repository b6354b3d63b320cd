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
    this.#worker?.terminate();
    this.#worker = undefined;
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
    const worker = this.#worker ??= new Worker(new URL("./pdf_worker.ts", import.meta.url), {
      type: "module",
    });
    const { promise, resolve } = Promise.withResolvers<PrintResult>();
    const abandon = (failure: string): void => {
      this.close();
      resolve({ failure });
    };
    const timer = setTimeout(() => abandon("it took too long"), TIMEOUT_MS);
    worker.onmessage = (event: MessageEvent<PrintResult>) => resolve(event.data);
    worker.onerror = (event) => {
      // Left alone, a worker's error would end the whole process.
      event.preventDefault();
      abandon(event.message);
    };
    worker.postMessage(job);
    return promise.finally(() => clearTimeout(timer));
  }
}
