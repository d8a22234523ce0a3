import { CommanderError } from "commander";
import { CannotRun, error } from "../base/diagnostics/diagnostic.ts";
import { createProgram, type Runner } from "./program.ts";
import { CANNOT_RUN, CLEAN, print, report } from "./terminal.ts";

for (const stream of [process.stdout, process.stderr]) {
  stream.on("error", (cause: NodeJS.ErrnoException) => {
    // A reader such as `head` has seen enough.
    if (cause.code === "EPIPE") process.exit();
    if (stream === process.stdout) print([`error: the output cannot be written: ${cause.message}`], process.stderr);
    process.exit(CANNOT_RUN);
  });
}

const run: Runner = async (format, command) => {
  try {
    process.exitCode = await command();
  } catch (cause) {
    if (process.env.ROUTEGEN_DEBUG && !(cause instanceof CannotRun)) throw cause;
    const hint = "This is a bug in routegen. Run it again with ROUTEGEN_DEBUG=1, and report what that prints.";
    report(
      cause instanceof CannotRun ? cause.diagnostics : [error("internal-error", undefined, String(cause), hint)],
      format,
    );
    process.exitCode = CANNOT_RUN;
  }
};

createProgram(run)
  .parseAsync()
  .catch((cause: unknown) => {
    if (!(cause instanceof CommanderError)) throw cause;
    process.exitCode = cause.exitCode === 0 ? CLEAN : CANNOT_RUN;
  });
