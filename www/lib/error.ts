/** Bad input, or a run that could not go on. The message starts with the place, if there is one. */
export class OffpathError extends Error {
  override name = "OffpathError";

  constructor(
    /** A field's path, such as `workload.alpha`, or a file and line. Empty if the cause has no place. */
    readonly place: string,
    /** The message without the place. */
    readonly reason: string,
  ) {
    super(place ? `${place}: ${reason}` : reason);
  }
}
