import type { JSX } from "preact";
import { ScrollTable } from "@/components/ui/ScrollTable.tsx";
import type { QueueState } from "@/lib/system/queues.ts";
import { ActionButton } from "./ActionButton.tsx";
import { Ago } from "./Ago.tsx";

const COUNTS = [["waiting", "Waiting"], ["running", "Running"], ["retrying", "Retrying"], [
  "dead",
  "Dead",
]] as const;

/** "order_mail" as "Order mail". */
export function queueTitle(name: string): string {
  return name[0].toUpperCase() + name.slice(1).replaceAll("_", " ");
}

export function Queues({ queues }: { queues: QueueState[] }): JSX.Element {
  return (
    <section class="stack">
      <h2>Job queues</h2>
      <ScrollTable label="Jobs in each queue">
        <thead>
          <tr>
            <th scope="col">Queue</th>
            {COUNTS.map(([key, title]) => <th key={key} scope="col" class="number">{title}</th>)}
            <th scope="col">Oldest due</th>
            <th scope="col">
              <span class="visually-hidden">Actions</span>
            </th>
          </tr>
        </thead>
        <tbody>
          {queues.map((queue) => (
            <tr key={queue.name}>
              <th scope="row" class="nowrap">{queueTitle(queue.name)}</th>
              {COUNTS.map(([key]) => <td key={key} class="number">{queue[key]}</td>)}
              <td>{queue.dueSince && <Ago at={queue.dueSince} />}</td>
              <td>
                {queue.dead > 1 && (
                  <ActionButton class="small nowrap" fields={{ intent: "retry", queue: queue.name }}>
                    {`Retry all ${queue.dead}`}
                  </ActionButton>
                )}
              </td>
            </tr>
          ))}
        </tbody>
      </ScrollTable>
    </section>
  );
}
