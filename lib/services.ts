import { Inventory } from "./inventory/inventory.ts";
import { createMessages, MESSAGE_QUEUES, type Messages } from "./messages/messages.ts";
import { createPayments, PAYMENT_QUEUES, type PaymentServices } from "./payments/payments.ts";
import type { Config } from "./platform/config.ts";
import { migrate, readMigrations } from "./platform/migrate.ts";
import { createPlatform } from "./platform/platform.ts";
import { WaitingRoom } from "@/lib/waiting_room/waiting_room.ts";
import { TicketCodes } from "./tickets/codes.ts";

/** Built once at start-up and passed down. Each domain names the part of it that it needs. */
export interface Services extends PaymentServices {
  messages: Messages;
  waitingRoom: WaitingRoom;
}

/** Connects and migrates. `working` is for a process that will go on to `startBackground`. */
export async function openServices(config: Config, databaseUrl: string, working: boolean): Promise<Services> {
  const platform = createPlatform(config, databaseUrl, working);
  try {
    await migrate(platform.db, await readMigrations());
    await platform.jobs.start([...MESSAGE_QUEUES, ...PAYMENT_QUEUES]);
    await platform.bus.listen();
    return {
      ...platform,
      inventory: new Inventory(platform),
      codes: await TicketCodes.open(platform.db),
      waitingRoom: await WaitingRoom.open(platform),
      payments: createPayments(platform),
      messages: createMessages(platform),
    };
  } catch (error) {
    await platform.jobs.stop();
    await platform.db.close();
    throw error;
  }
}

/** Lets running jobs and tasks finish first. */
export async function closeServices({ timers, jobs, messages, db }: Services): Promise<void> {
  await Promise.allSettled([timers.stop(), jobs.stop()]);
  await messages.close();
  await db.close();
}
