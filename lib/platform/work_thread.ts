const TIMEOUT_MS = 60_000;

export interface Failure {
  failure: string;
}

/** A thread that does one job at a time. It starts with the first, and again after a failure. */
export class WorkThread<Job, Result> {
  #worker: Worker | undefined;
  #answer: (result: Result | Failure) => void = () => {};

  constructor(private readonly module: URL, private readonly timeoutMs = TIMEOUT_MS) {}

  ask(job: Job): Promise<Result | Failure> {
    (this.#worker ??= this.#start()).postMessage(job);
    const timer = setTimeout(() => this.end("it took too long"), this.timeoutMs);
    return new Promise<Result | Failure>((resolve) => this.#answer = resolve).finally(() =>
      clearTimeout(timer)
    );
  }

  /** Frees its memory, and fails the job that it is doing. */
  end(failure: string): void {
    this.#worker?.terminate();
    this.#worker = undefined;
    this.#answer({ failure });
  }

  #start(): Worker {
    const worker = new Worker(this.module, { type: "module" });
    worker.onmessage = (event: MessageEvent<Result | Failure>) => this.#answer(event.data);
    worker.onerror = (event) => {
      // Left alone, a worker's error would end the whole process.
      event.preventDefault();
      this.end(event.message);
    };
    return worker;
  }
}
