import type { CommonOptions } from "../manifest-path.ts";
export type InitOptions = CommonOptions;
export async function init(_: CommonOptions): Promise<number> {
  throw new Error("unfinished");
}
