import { Connection, type Reply } from "./connection.ts";

const CONNECTIONS = 128;

export interface Measured {
  perSecond: number;
  p50Ms: number;
  p99Ms: number;
  count: number;
}

export interface Load {
  /** The connections are dealt out among several. */
  port: number | number[];
  /** It stops at whichever comes first. */
  count: number;
  seconds: number;
  connections?: number;
  /** One unit of work. To throw ends the benchmark: a wrong answer is never counted. */
  step(connection: Connection, index: number): Promise<unknown>;
}

/** Each connection starts its next step as soon as its last is answered. */
export async function runLoad(
  { port, count, seconds, connections = CONNECTIONS, step }: Load,
): Promise<Measured> {
  const ports = [port].flat();
  const open = await Promise.all(
    Array.from({ length: connections }, (_, index) => Connection.open(ports[index % ports.length])),
  );
  const latenciesMs: number[] = [];
  const startedMs = performance.now();
  let next = 0;
  try {
    await Promise.all(open.map(async (connection) => {
      for (let atMs = performance.now(); next < count && atMs < startedMs + seconds * 1000;) {
        await step(connection, next++);
        const doneMs = performance.now();
        latenciesMs.push(doneMs - atMs);
        atMs = doneMs;
      }
    }));
  } finally {
    for (const connection of open) connection.close();
  }
  return {
    perSecond: latenciesMs.length / (performance.now() - startedMs) * 1000,
    p50Ms: percentile(latenciesMs, 50),
    p99Ms: percentile(latenciesMs, 99),
    count: latenciesMs.length,
  };
}

export function expectStatus(reply: Reply, status: number): Reply {
  if (reply.status !== status) throw new Error(`Expected ${status}, and got ${reply.status}: ${reply.body}`);
  return reply;
}

export function percentile(values: ArrayLike<number>, percent: number): number {
  return Float64Array.from(values).sort()[Math.floor((values.length - 1) * percent / 100)];
}

/** The first seat of every pair (1, 3, 5, …), in an order that is scattered and the same on each run. */
export function shuffledPairs(seats: number): number[] {
  const firsts = Array.from({ length: seats / 2 }, (_, pair) => 2 * pair + 1);
  for (let index = firsts.length - 1, random = 1; index > 0; index--) {
    random = random * 48_271 % 2_147_483_647;
    const other = random % (index + 1);
    [firsts[index], firsts[other]] = [firsts[other], firsts[index]];
  }
  return firsts;
}
