import { type Options, type Scenario, Simulation } from "../lib";

/** A simulation that is closed when the signal is aborted. */
export async function openSimulation(
  scenario: Scenario,
  { signal, ...options }: Options & { signal: AbortSignal },
): Promise<Simulation> {
  signal.throwIfAborted();
  // An abort would end the Worker. Closing hands it on to the next simulation, unless it is still at work.
  const setup = new AbortController();
  let stop = (): void => setup.abort(signal.reason);
  signal.addEventListener("abort", () => stop());
  const simulation = await Simulation.create(scenario, { ...options, signal: setup.signal });
  stop = () => simulation.close();
  signal.throwIfAborted();
  return simulation;
}
