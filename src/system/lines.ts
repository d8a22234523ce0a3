import { detectEncoding } from "../base/files/decode.ts";

/** Longer than any link, so a line that is cut here still counts as too long. */
const LONGEST_LINE = 70_000;

/** The lines of a stream that are not blank, a batch at a time, in constant memory. */
export async function* lineBatches(stream: AsyncIterable<Uint8Array>): AsyncGenerator<string[]> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  let rest = "";
  const tidy = (lines: string[]): string[] => lines.filter((line) => line.trim() !== "");
  for await (const chunk of stream) {
    decoder ??= new TextDecoder(chunk.length > 1 ? detectEncoding(chunk) : "utf-8");
    const lines = (rest + decoder.decode(chunk, { stream: true })).split(/[\r\n]/);
    rest = (lines.pop() as string).slice(0, LONGEST_LINE);
    yield tidy(lines);
  }
  yield tidy([rest + (decoder?.decode() ?? "")]);
}
