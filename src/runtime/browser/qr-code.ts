import createCode from "qrcode-generator";

const SVG = "http://www.w3.org/2000/svg";
const QUIET_ZONE = 4;
/** What the largest code holds at this level of error correction. */
const MOST_BYTES = 2331;

/** `url` is ASCII. Undefined if no code can hold it. */
export function qrCode(url: string): SVGElement | undefined {
  if (url.length > MOST_BYTES) return undefined;
  const code = createCode(0, "M");
  code.addData(url);
  code.make();
  const size = code.getModuleCount();
  let squares = "";
  for (let y = 0; y < size; y++) {
    for (let x = 0; x < size; x++) if (code.isDark(y, x)) squares += `M${x} ${y}h1v1h-1z`;
  }
  const image = document.createElementNS(SVG, "svg");
  const side = size + 2 * QUIET_ZONE;
  const attributes = {
    viewBox: `${-QUIET_ZONE} ${-QUIET_ZONE} ${side} ${side}`,
    role: "img",
    "aria-label": `QR code of ${url}`,
    "shape-rendering": "crispEdges",
  };
  for (const [name, value] of Object.entries(attributes)) image.setAttribute(name, value);
  image.appendChild(document.createElementNS(SVG, "path")).setAttribute("d", squares);
  return image;
}
