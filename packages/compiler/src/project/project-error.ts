/** A fault in the set-up rather than in the model. Hosts show its message without a stack. */
export class ProjectError extends Error {
  override name = 'RowlensError';
}
