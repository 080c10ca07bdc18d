/** A subcommand of `rowlens`. A `RowlensError`, a `ProjectError` or a `parseArgs` error is shown without a stack. */
export interface Command {
  /** What `--help` prints. */
  help: string;
  /** Takes the arguments after the command's name, and gives the exit status. */
  run(args: string[]): number | Promise<number>;
}
