import type { PlanProbe } from "./plan.ts";
import { queryValue, type ScannedLink } from "./scan.ts";
import { hashStep, hashText } from "./text.ts";

export { FIRST_PROBE, probeKey };

// #ship
/** No pattern has this many segments. */
const FIRST_PROBE = 1024;

/** The hash of a query value or of part of a segment, or -1 if the link has no such text. */
function probeKey(probe: PlanProbe, link: ScannedLink): number {
  if (typeof probe === "string") {
    const value = queryValue(link, probe);
    return value === undefined ? -1 : hashText(value);
  }
  const [position, length] = probe;
  if (Math.abs(position) > link.count) return -1;
  const at = 3 * (position < 0 ? link.count + position : position - 1);
  if (length === 0) return link.segments[at + 2] as number;
  const [start, end] = [link.segments[at] as number, link.segments[at + 1] as number];
  if (Math.abs(length) > end - start) return -1;
  let hash = 0;
  for (let i = length < 0 ? end + length : start; i < (length < 0 ? end : start + length); i++)
    hash = hashStep(hash, link.text.charCodeAt(i));
  return hash;
}
