import type { HealthCheck } from "./check.ts";
import { ADDRESS, PROXY } from "./checks/address.ts";
import { BACKUPS } from "./checks/backups.ts";
import { CLOCK } from "./checks/clock.ts";
import { MAIL, SECRETS, STRIPE_KEY, STRIPE_WEBHOOK } from "./checks/connections.ts";
import { DISK } from "./checks/disk.ts";
import { AUDIT, DEAD_LETTERS } from "./checks/records.ts";
import { WALLET } from "./checks/wallet.ts";

/** What `usher doctor`, the health page and the server's own rounds all go through. */
export const CHECKS: HealthCheck[] = [
  DISK,
  BACKUPS,
  CLOCK,
  ADDRESS,
  PROXY,
  MAIL,
  STRIPE_KEY,
  STRIPE_WEBHOOK,
  WALLET,
  SECRETS,
  DEAD_LETTERS,
  AUDIT,
];
