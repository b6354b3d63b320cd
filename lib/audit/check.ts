export interface Check {
  invariant: number;
  rule: string;
  /** Selects one column, `finding`. It must share no code with what writes the tables. */
  query: string;
}
