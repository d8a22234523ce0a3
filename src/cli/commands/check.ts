import type { CommonOptions } from "../manifest-path.ts";
export type CheckOptions = CommonOptions;
export async function check(_: CommonOptions): Promise<number> {
  throw new Error("unfinished");
}
