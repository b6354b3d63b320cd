import { backUpAndMigrate } from "./backup/before_upgrade.ts";
import { PAYMENT_JOBS, stopPayments } from "./checkout/background.ts";
import { Inventory } from "./inventory/inventory.ts";
import { INVOICE_MAIL } from "./documents/issue_invoice.ts";
import { ORDER_MAIL } from "./mail/order_mail.ts";
import type { MailServices } from "./mail/post.ts";
import { Smtp } from "./mail/smtp.ts";
import { MAIL_JOBS } from "./outbox/mail_jobs.ts";
import { MAILING_JOBS } from "./outbox/mailing_jobs.ts";
import { TOPIC_JOBS } from "./outbox/topic_jobs.ts";
import { Printer, threadsThatFit } from "./pdf/printer.ts";
import { createPayments, type PaymentServices } from "./payments/payments.ts";
import type { Config } from "./platform/config.ts";
import { readMigrations } from "./platform/migrate.ts";
import { createPlatform } from "./platform/platform.ts";
import { WaitingRoom } from "@/lib/waiting_room/waiting_room.ts";
import { TicketCodes } from "./tickets/codes.ts";
import { RENEWAL_JOBS } from "./renewals/start_renewal.ts";
import { Wallets, type WalletServices } from "./wallet/wallets.ts";
import { WEBHOOKS } from "./webhooks/deliveries.ts";

/** Built once at start-up and passed down. Each domain names the part of it that it needs. */
export interface Services extends PaymentServices, MailServices, WalletServices {
  waitingRoom: WaitingRoom;
}

/** Connects and migrates. `working` is for a process that will go on to `startBackground`. */
export async function openServices(config: Config, databaseUrl: string, working: boolean): Promise<Services> {
  const platform = createPlatform(config, databaseUrl, working);
  try {
    await backUpAndMigrate(platform, await readMigrations());
    await platform.jobs.start([
      RENEWAL_JOBS,
      TOPIC_JOBS,
      MAIL_JOBS,
      ORDER_MAIL,
      INVOICE_MAIL,
      MAILING_JOBS,
      WEBHOOKS,
      ...PAYMENT_JOBS,
    ]);
    await platform.bus.listen();
    await platform.savedSettings.follow();
    await platform.languages.follow();
    return {
      ...platform,
      inventory: new Inventory(platform),
      codes: await TicketCodes.open(platform),
      waitingRoom: await WaitingRoom.open(platform),
      payments: createPayments(platform),
      printer: new Printer(platform.log, threadsThatFit(platform.config.MEMORY_MB)),
      // Other commands may not read the keys' files.
      wallets: working ? await Wallets.open(platform) : new Wallets(),
      smtp: new Smtp(platform),
    };
  } catch (error) {
    await platform.timers.stop();
    await platform.jobs.stop();
    await platform.db.close();
    throw error;
  }
}

/** Lets running jobs and tasks finish first. */
export async function closeServices(services: Services): Promise<void> {
  const { timers, jobs, printer, wallets, smtp, db } = services;
  await Promise.allSettled([timers.stop(), jobs.stop(), stopPayments(services)]);
  printer.close();
  wallets.close();
  smtp.close();
  await db.close();
}
