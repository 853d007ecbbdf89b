// Holds the package's types to those of release 0.1.0. The compiler runs this test: `./build.sh test types`.

import type * as New from "../../www/lib/offpath";
import type * as Old from "./0.1.0/javascript";

type All<Answer> = false extends Answer ? false : true;

/**
 * Whether every field, choice and signature of `Was` is in `Is`, which may have more of each. It looks `Left` levels
 * deep, as plain JSON has no bottom.
 */
type Has<Was, Is, Left = "........"> = Left extends `.${infer Below}`
  ? All<Was extends unknown ? (true extends IsLike<Was, Is, Below> ? true : false) : never>
  : true;

type IsLike<Was, Is, Left> = Is extends unknown
  ? Was extends (...given: infer Given) => infer Answer
    ? Is extends (...taken: infer Taken) => infer NewAnswer
      ? All<(Given extends Taken ? true : false) | Has<Awaited<Answer>, Awaited<NewAnswer>, Left>>
      : false
    : Was extends string | number | boolean | null | undefined | Blob | URL | AbortSignal
      ? Was extends Is
        ? true
        : false
      : Was extends (infer Item)[]
        ? Is extends (infer NewItem)[]
          ? Has<Item, NewItem, Left>
          : false
        : All<{ [Key in keyof Was]-?: Key extends keyof Is ? Has<Was[Key], Is[Key], Left> : false }[keyof Was]>
  : never;

/** What programs write: they may go on writing all of it. */
type Input<Was, Is> = [Was] extends [Is] ? Has<Was, Is> : false;

/** What programs read: all of it is there, and none has become optional or of a wider type. */
type Output<Was, Is> = [Is] extends [Was] ? Has<Was, Is> : false;

/** The same but for fields that hold an input or an event, of which there may be new kinds. */
type OutputBut<Was, Is, Open extends string> = All<Has<Was, Is> | Output<Omit<Was, Open>, Omit<Is, Open>>>;

type Holds<Answer extends true> = Answer;
type Fails<Answer extends false> = Answer;

/** Its `onUpdate` is handed a result, which may hold new kinds of part. */
type Sweep = (
  experiment: Old.Experiment,
  options?: Old.SweepOptions<New.ExperimentResult>,
) => ReturnType<typeof Old.sweep>;

export type Kept = [
  Holds<Input<Old.Scenario, New.Scenario>>,
  Holds<Input<Old.CheParameters, New.CheParameters>>,
  Holds<Input<Old.NrsParameters, New.NrsParameters>>,
  Holds<Input<Old.Experiment, New.Experiment>>,
  Holds<Input<Old.Files, New.Files>>,
  Holds<Input<Old.Options, New.Options>>,
  Holds<Input<Old.RunOptions, New.RunOptions>>,
  Holds<Input<Old.SweepOptions<1>, New.SweepOptions<1>>>,
  Holds<Input<Old.InspectOptions, New.InspectOptions>>,
  Holds<Input<Old.Detail, New.Detail>>,
  Holds<OutputBut<Old.Report, New.Report, "scenario">>,
  Holds<OutputBut<Old.ExperimentResult, New.ExperimentResult, "experiment">>,
  Holds<OutputBut<Old.Step, New.Step, "events">>,
  Holds<Output<Old.Metrics, New.Metrics>>,
  Holds<Output<Old.Series, New.Series>>,
  Holds<Output<Old.NodeReport, New.NodeReport>>,
  Holds<Output<Old.LinkReport, New.LinkReport>>,
  Holds<Output<Old.Estimate, New.Estimate>>,
  Holds<Output<Old.Point, New.Point>>,
  Holds<Output<Old.NetworkNode, New.NetworkNode>>,
  Holds<Output<Old.NetworkLink, New.NetworkLink>>,
  Holds<Output<Old.NetworkView, New.NetworkView>>,
  Holds<Output<Old.Table, New.Table>>,
  Holds<Output<Old.RouterState, New.RouterState>>,
  Holds<Output<Old.TopologyInspection, New.TopologyInspection>>,
  Holds<Output<Old.TraceInspection, New.TraceInspection>>,
  Holds<Output<Old.Inspection, New.Inspection>>,
  Holds<Output<Old.CheResult, New.CheResult>>,
  Holds<Output<Old.NrsIndex, New.NrsIndex>>,
  Holds<Output<Old.NrsResult, New.NrsResult>>,
  Holds<Output<Old.OffpathError, New.OffpathError>>,
  Holds<Has<Old.PacketKind, New.PacketKind>>,
  Holds<Has<Old.SimulationEvent, New.SimulationEvent>>,
  Holds<Has<Old.Simulation, New.Simulation>>,
  // A program may build these itself, or read them from a file of that release.
  Holds<Old.Report extends New.Report ? true : false>,
  Holds<Old.ExperimentResult extends New.ExperimentResult ? true : false>,
  Holds<Has<typeof Old.run, typeof New.run>>,
  Holds<Has<typeof Old.inspect, typeof New.inspect>>,
  Holds<Has<typeof Old.schema, typeof New.schema>>,
  Holds<Has<typeof Old.cheModel, typeof New.cheModel>>,
  Holds<Has<typeof Old.nrsModel, typeof New.nrsModel>>,
  Holds<Has<typeof Old.Simulation, typeof New.Simulation>>,
  Holds<Has<Sweep, typeof New.sweep>>,
  Holds<Input<ConstructorParameters<typeof Old.OffpathError>, ConstructorParameters<typeof New.OffpathError>>>,
];

/** What has been exported since, on purpose. */
type Added = "limit" | "tune";
export type NothingElse = Holds<Output<keyof typeof Old | Added, keyof typeof New>>;

export type BreaksAreFound = [
  Fails<Input<{ a?: { b?: 1 } }, { a?: { c?: 1; d?: 1 } }>>,
  Fails<Input<{ kind: "a" } | { kind: "b" }, { kind: "a" }>>,
  Fails<Input<Old.Options, Omit<New.Options, "base">>>,
  Fails<Output<{ a: number }, { a: number | null }>>,
  Fails<Output<{ rows: { a: 1 }[] }, { rows: { a?: 1 }[] }>>,
  Fails<Has<(a: 1) => void, (a: 1, b: 2) => void>>,
];
