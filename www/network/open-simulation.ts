import { type Options, type Scenario, Simulation } from "../lib";

/** A simulation that is closed when the signal is aborted. */
export async function openSimulation(
  scenario: Scenario,
  options: Options & { signal: AbortSignal },
): Promise<Simulation> {
  const simulation = await Simulation.create(scenario, options);
  if (options.signal.aborted) simulation.close();
  options.signal.throwIfAborted();
  options.signal.addEventListener("abort", () => simulation.close());
  return simulation;
}
