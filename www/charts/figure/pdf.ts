import regular from "@expo-google-fonts/arimo/400Regular/Arimo_400Regular.ttf?url";
import bold from "@expo-google-fonts/arimo/700Bold/Arimo_700Bold.ttf?url";
import { jsPDF } from "jspdf";
import { svg2pdf } from "svg2pdf.js";

/** Publishers want fonts embedded, and PDF's own have no Greek. This one has Helvetica's widths. */
const FAMILY = "Arimo";
const POINTS_PER_PIXEL = 72 / 96;

async function embed(pdf: jsPDF, address: string, weight: "normal" | "bold"): Promise<void> {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`its font could not be fetched: the server answered ${response.status}`);
  const bytes = new Uint8Array(await response.arrayBuffer());
  pdf.addFileToVFS(weight, Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
  pdf.addFont(weight, FAMILY, weight);
}

/** The writer would drop the rest of a label without a word. */
function refuseMissingLetters(pdf: jsPDF, text: string): void {
  const { metadata } = pdf.setFont(FAMILY, "normal").getFont();
  const missing = [...new Set(text)].filter(
    (letter) => letter.trim() && !metadata.characterToGlyph(letter.codePointAt(0)),
  );
  if (missing.length > 0) throw new Error(`its font lacks ${missing.join(" ")}; change the label, or save SVG or PNG`);
}

/** One page, the size of the figure, with real text and lines. */
export async function figurePdf(svgText: string): Promise<Blob> {
  const figure = new DOMParser().parseFromString(svgText, "image/svg+xml").documentElement;
  const [width = 0, height = 0] = ["width", "height"].map(
    (side) => Number(figure.getAttribute(side)) * POINTS_PER_PIXEL,
  );
  const orientation = width > height ? "landscape" : "portrait";
  const pdf = new jsPDF({ unit: "pt", format: [width, height], orientation, putOnlyUsedFonts: true, compress: true });
  await Promise.all([embed(pdf, regular, "normal"), embed(pdf, bold, "bold")]);
  refuseMissingLetters(pdf, Array.from(figure.querySelectorAll("text"), (text) => text.textContent).join(""));
  figure.setAttribute("font-family", FAMILY);
  for (const text of figure.querySelectorAll("[font-weight]")) text.setAttribute("font-weight", "bold");
  await svg2pdf(figure, pdf, { width, height });
  return pdf.output("blob");
}
