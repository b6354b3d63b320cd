import type { OrderServices } from "@/lib/orders/order.ts";
import type { Queue } from "@/lib/platform/jobs.ts";
import type { Platform } from "@/lib/platform/platform.ts";

export type Payments = Record<string, never>;

export interface PaymentServices extends OrderServices {
  payments: Payments;
}

export const PAYMENT_QUEUES: Queue<object>[] = [];

export function createPayments(_platform: Platform): Payments {
  return {};
}
