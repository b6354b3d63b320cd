/** Crockford's base 32, which has no letters that look like digits. */
const DIGITS = "0123456789ABCDEFGHJKMNPQRSTVWXYZ";
const MASK = 2 ** 30 - 1;

/**
 * A reference to read out, such as K7M-4QX. Each step is reversible, so different order numbers below
 * 2^30 never share one. It is no secret, and gives no access to the order.
 */
export function referenceOf(orderNumber: number): string {
  let bits = Math.imul(orderNumber, 0x2545f491) & MASK;
  bits = Math.imul(bits ^ (bits >>> 15), 0x1b873593) & MASK;
  const digits = Array.from({ length: 6 }, (_, index) => DIGITS[(bits >>> (5 * index)) & 31]).join("");
  return `${digits.slice(0, 3)}-${digits.slice(3)}`;
}
