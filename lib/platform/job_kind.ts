/** A kind of job. One that has used up its retries stays in the state "failed": the dead letters. */
export interface JobKind<Data extends object> {
  name: string;
  /** Slows to a trickle while selling needs this process's time. */
  yieldsToSales?: boolean;
  /** Never set: it carries the type. */
  data?: Data;
}

export interface RunningJob {
  /** The same on every attempt. */
  id: string;
  attempt: number;
  /** Aborted with a `Postponed` once the process is stopping. What has not begun should then not begin. */
  stopping: AbortSignal;
}

/** Throw to have the job tried again later. */
export type JobHandler<Data> = (data: Data, job: RunningJob) => Promise<void>;

/** Thrown by a handler when another attempt would fail the same way: the job becomes a dead letter at once. */
export class PermanentFailure extends Error {}

/**
 * Thrown by a handler that could not do its work through no fault of the job, which keeps its id and all its
 * retries. It goes back to its place in line, behind all others, or aside for a twentieth of its age.
 */
export class Postponed extends Error {
  constructor(readonly to: "its place" | "the end" | "later") {
    super(`The job was put off to ${to}.`);
  }
}
