/** The whole number that a text from the address gives, if it is within these bounds. */
export function wholeIn(text: string | undefined, least: number, most: number): number | undefined {
  const number = /^\d+$/.test(text ?? "") ? Number(text) : Number.NaN;
  return number >= least && number <= most ? number : undefined;
}
