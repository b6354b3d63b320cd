import { availableParallelism } from "node:os";
import type { Log } from "@/lib/platform/log.ts";
import { machineMemoryMb } from "@/lib/platform/memory.ts";
import { overloaded } from "@/lib/platform/refusal.ts";
import { WorkThread } from "@/lib/platform/work_thread.ts";
import type { PrintJob, PrintResult } from "./sheets.ts";

type PrintThread = WorkThread<PrintJob, PrintResult>;

/** A download has somebody waiting for it. Mail is bounded by the jobs that run at once, and is never refused. */
export type Purpose = "download" | "mail";

interface Waiter {
  job: PrintJob;
  resolve(pdf: Uint8Array<ArrayBuffer>): void;
  reject(error: unknown): void;
}

export const MAX_WAITING_PDFS = 48;
const MAX_THREADS = 4;
/** A thread takes a while to start and much memory, so it takes a line that has stood for this long. */
const GROW_AFTER_MS = 2_000;
const SPARE_IDLE_MS = 30_000;

/** One core is left to the requests. Each thread may load every font, so each needs a gigabyte of the machine. */
export function threadsThatFit(memoryMb = machineMemoryMb()): number {
  const gigabytes = Math.floor(memoryMb / 1024);
  return Math.max(1, Math.min(availableParallelism() - 1, gigabytes, MAX_THREADS));
}

/** Makes PDFs on threads of their own, which start when they are needed. Downloads go before mail. */
export class Printer {
  readonly #lines: Record<Purpose, Waiter[]> = { download: [], mail: [] };
  readonly #threads = new Set<PrintThread>();
  readonly #idle: { thread: PrintThread; timer: ReturnType<typeof setTimeout> }[] = [];
  #downloads = 0;
  #growAtMs = 0;
  #closed = false;

  constructor(
    private readonly log: Log,
    private readonly maxThreads = threadsThatFit(),
    private readonly growAfterMs = GROW_AFTER_MS,
  ) {}

  get threads(): number {
    return this.#threads.size;
  }

  /** Refuses a download as overloaded when too many are waiting. */
  async print(job: PrintJob, purpose: Purpose = "download"): Promise<Uint8Array<ArrayBuffer>> {
    const counted = purpose === "download" ? 1 : 0;
    if (this.#closed || (counted && this.#downloads > MAX_WAITING_PDFS)) throw overloaded();
    this.#downloads += counted;
    try {
      return await new Promise((resolve, reject) => {
        this.#lines[purpose].push({ job, resolve, reject });
        this.#engage();
      });
    } finally {
      this.#downloads -= counted;
    }
  }

  close(): void {
    this.#closed = true;
    for (const { timer } of this.#idle) clearTimeout(timer);
    for (const thread of this.#threads) thread.end("the server is stopping");
  }

  #engage(): void {
    const idle = this.#idle.pop();
    clearTimeout(idle?.timer);
    const mayGrow = this.#threads.size < this.maxThreads && performance.now() >= this.#growAtMs;
    if (!idle && !mayGrow) return;
    this.#growAtMs = performance.now() + this.growAfterMs;
    this.#work(idle?.thread ?? new WorkThread(new URL("./pdf_worker.ts", import.meta.url)));
  }

  async #work(thread: PrintThread): Promise<void> {
    this.#threads.add(thread);
    for (let next; (next = this.#lines.download.shift() ?? this.#lines.mail.shift());) {
      await this.#printSomehow(thread, next.job).then(next.resolve, next.reject);
    }
    if (this.#closed) return;
    this.#idle.push({ thread, timer: setTimeout(() => this.#retire(thread), SPARE_IDLE_MS) });
  }

  /** The last thread stays, so that a buyer's download does not wait for one to start. */
  #retire(thread: PrintThread): void {
    if (this.#threads.size === 1) return;
    this.#idle.splice(this.#idle.findIndex((idle) => idle.thread === thread), 1);
    this.#threads.delete(thread);
    thread.end("it was idle");
  }

  /** A damaged logo must not keep anybody from their tickets. */
  async #printSomehow(thread: PrintThread, job: PrintJob): Promise<Uint8Array<ArrayBuffer>> {
    if (this.#closed) throw overloaded();
    const result = await thread.ask(job);
    if ("pdf" in result) return result.pdf;
    if (!job.letterhead.logo) throw new Error(`A PDF could not be made: ${result.failure}`);
    this.log.warn("a PDF failed, and is tried without the logo", { reason: result.failure });
    return await this.#printSomehow(thread, { ...job, letterhead: { ...job.letterhead, logo: null } });
  }
}
