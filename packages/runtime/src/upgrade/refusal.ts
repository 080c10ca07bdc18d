import { RowlensError } from '../errors.js';

/** Why an upgrade cannot go on. `attemptUpgrade` turns it into the error that users see. */
export class Refusal extends RowlensError {
  constructor(problems: readonly string[], cause?: unknown) {
    super('UPGRADE_REFUSED', problems.join('\n- '), cause === undefined ? undefined : { cause });
  }
}

/** Throws a `Refusal` if there is any problem. */
export function refuseAny(problems: readonly string[]): void {
  if (problems.length > 0) throw new Refusal(problems);
}
