import { notice } from "../manifest/model/notice.ts";
import type { Target } from "../manifest/model/targets.ts";
import type { Router } from "../routing/plan/router.ts";
import { commentLines } from "./quoting.ts";

/** What an emitter is given. */
export interface EmitInput {
  /** Already narrowed to the target's platform. */
  readonly router: Router;
  readonly target: Target;
  /** The manifest's file name, for the notice. */
  readonly manifestName: string;
}

export interface Output {
  /** Relative to the manifest. */
  readonly path: string;
  readonly text: string;
}

/** The path of a file that goes beside the target's own. */
export function beside({ out }: Target, fileName: string): string {
  return out.replace(/[^/\\]*$/, fileName);
}

export function noticeLine({ manifestName }: EmitInput): string {
  return commentLines(notice(manifestName)).join(" ");
}
