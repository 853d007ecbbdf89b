import { html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property } from "lit/decorators.js";
import "../../charts/chart";
import { describePath } from "../../charts/format";
import { metricChart, numericPaths, policyCaveat, scatterChart, suitsLogAxis } from "../../charts/from-result";
import { valueLabels } from "../../charts/labels";
import { metric } from "../../charts/metrics";
import { anyFailed, methodNote } from "../../charts/result";
import {
  courses,
  latencyChart,
  overTimeChart,
  popularityChart,
  recordedCharts,
  servedChart,
} from "../../charts/series-charts";
import type { ChartSpec } from "../../charts/spec";
import { downloadDiffers, hasProducerLoad } from "../../charts/summary";
import { defaultLayout, isTwoWay, LAYOUTS, type Layout, laidOut } from "../../charts/two-way";
import { menu, toggle } from "../../form/tools";
import type { ExperimentResult } from "../../lib";
import { ViewState } from "../../state/view-state";
import { controls } from "../../ui/controls";
import { theme } from "../../ui/theme";
import { classChart, classKeys, classTable } from "./classes";
import { findingSentences } from "./findings";
import { numbersTable, orderedKeys } from "./numbers";
import { type Arrangement, arrange, slice } from "./slice";
import { resultStyles } from "./styles";

const HEADLINE = ["mean_latency_ms", "total_hops", "producer_load", "hit_ratio"];
const GENERAL =
  /^(requests|satisfied|failed|drops|duration_s|.*_ms|.*_hops|.*hit_ratio|first_try_ratio|remote_misses|producer_load|share_of_gain)$/;
const MOST_DRAWN_AT_ONCE = 6;

/** An exported figure has no menus above it, so its note names the values that `result` is held at. */
function cards(result: ExperimentResult, specs: ChartSpec[]): TemplateResult[] {
  const held = Object.entries(result.experiment.vary).flatMap(([path, values]) =>
    values.length === 1 ? `${valueLabels(path, values)}. ` : [],
  );
  const noted = (spec: ChartSpec): ChartSpec => ({ ...spec, note: held.join("") + (spec.note ?? "") });
  const deferred = specs.length > MOST_DRAWN_AT_ONCE;
  return specs.map(
    (spec) =>
      html`<offpath-chart class="card" .deferred=${deferred} .spec=${noted(spec)} .result=${result}></offpath-chart>`,
  );
}

function headlineKeys(result: ExperimentResult): string[] {
  return [
    ...HEADLINE.map((key) => (key === "producer_load" && !hasProducerLoad(result) ? "mean_hops" : key)),
    ...(downloadDiffers(result) ? ["mean_download_ms"] : []),
    ...(anyFailed(result) ? ["failed"] : []),
  ];
}

/** The charts of a result. The slot `map` stands beside the first ones. */
@customElement("offpath-results")
export class Results extends LitElement {
  static override styles = [theme, controls, resultStyles];

  @property({ attribute: false }) result?: ExperimentResult;
  /** Whether the settings have changed since this result. */
  @property({ type: Boolean }) stale = false;

  private readonly shown = new ViewState(this);

  protected override render(): TemplateResult {
    const whole = this.result?.points.some((point) => point.runs > 0) ? this.result : undefined;
    const arrangement = whole && arrange(whole, this.shown.get("x"));
    const result = whole && arrangement && this.slice(whole, arrangement.fixed);
    const keys = result ? headlineKeys(result) : HEADLINE;
    const layout = result && arrangement && this.layout(result, arrangement);
    const waiting = (key: string): TemplateResult => html`<div class="card waiting muted">${metric(key).label}</div>`;
    return html`<div class="stack ${this.stale ? "stale" : ""}">
      <h2 class="visually-hidden">Results</h2>
      ${whole && arrangement?.x ? html`<div class="row tools">${this.tools(whole, arrangement, layout)}</div>` : nothing}
      <div class="headline" data-charts=${layout === "heat" ? "wide" : keys.length}>
        ${result && arrangement ? this.charts(result, arrangement, keys) : keys.map(waiting)}
        ${whole ? this.findings(whole) : nothing}
        <div class="map"><slot name="map"></slot></div>
      </div>
      ${result && arrangement ? this.below(result, arrangement) : nothing}
    </div>`;
  }

  private flag(name: string): boolean | undefined {
    const value = this.shown.get(name);
    return value === undefined ? undefined : value === "1";
  }

  /** What the address has under `name` if that is among `offered`, and else the first of those. */
  private choice(name: string, offered: string[], usual = offered[0] ?? ""): string {
    return offered.find((value) => value === this.shown.get(name)) ?? usual;
  }

  /** The index of the value that the charts are held at. */
  private heldAt(result: ExperimentResult, path: string): number {
    return Number(this.choice(`at.${path}`, Object.keys(result.experiment.vary[path] ?? [])));
  }

  private slice(result: ExperimentResult, paths: string[]): ExperimentResult {
    return slice(result, paths, Object.fromEntries(paths.map((path) => [path, this.heldAt(result, path)])));
  }

  /** Only a study of two named things has a choice of layout. */
  private layout(result: ExperimentResult, { x }: Arrangement): Layout | undefined {
    const sample = metricChart(result, "hit_ratio", { x });
    return isTwoWay(sample) ? (this.choice("chart", Object.keys(LAYOUTS), defaultLayout(sample)) as Layout) : undefined;
  }

  private charts(result: ExperimentResult, arrangement: Arrangement, keys: string[]): TemplateResult[] {
    const difference = this.flag("differences") && result.points.some((point) => point.differences);
    const layout = this.layout(result, arrangement) ?? "bars";
    const chart = (key: string): ChartSpec =>
      laidOut(metricChart(result, key, { x: arrangement.x, logX: this.flag("log"), difference }), layout);
    return cards(result, keys.map(chart));
  }

  private valueMenu(result: ExperimentResult, path: string, label: string): TemplateResult {
    const values = result.experiment.vary[path] ?? [];
    const offered = valueLabels(path, values).map((text, value) => ({ value, label: text }));
    return menu(label, offered, this.heldAt(result, path), (index) => this.shown.set({ [`at.${path}`]: index }));
  }

  private tools(result: ExperimentResult, { x, axes, fixed }: Arrangement, layout?: Layout): TemplateResult {
    const { shown } = this;
    const offered = axes.map((value) => ({ value, label: describePath(value).label }));
    const layouts = Object.entries(LAYOUTS).map(([value, label]) => ({ value, label }));
    const numbers = x && numericPaths(result).includes(x) ? (result.experiment.vary[x] as number[]) : [];
    const canBeLog = numbers.length > 0 && numbers.every((value) => value > 0);
    return html`${layout ? menu("Chart", layouts, layout, (chart) => shown.set({ chart })) : nothing}
      ${x && axes.length > 1 ? menu("X-axis", offered, x, (path) => shown.set({ x: path, log: undefined })) : nothing}
      ${fixed.map((path) => this.valueMenu(result, path, `${describePath(path, path).label} held at`))}
      ${canBeLog ? toggle("Logarithmic x-axis", this.flag("log") ?? suitsLogAxis(numbers), (log) => shown.set({ log: Number(log) })) : nothing}`;
  }

  private findings(result: ExperimentResult): TemplateResult {
    const paired = result.points.some((point) => point.differences);
    const rule = paired ? "A difference is clear when its interval, paired by seed, leaves out zero." : "";
    const set = (on: boolean): void => this.shown.set({ differences: on ? 1 : undefined });
    return html`<section class="card findings" aria-labelledby="findings">
      <h2 id="findings">What the numbers show</h2>
      ${findingSentences(result)}
      <div class="row tools">
        <small class="muted">${methodNote(result)} ${rule} ${policyCaveat(result)}</small>
        ${paired ? html`<small>${toggle("Chart the differences", Boolean(this.flag("differences")), set)}</small>` : nothing}
      </div>
    </section>`;
  }

  /** A fold draws its charts only while it is open. */
  private fold(name: string, title: string, content: () => TemplateResult): TemplateResult {
    const isOpen = Boolean(this.flag(name));
    const remember = (event: Event): void =>
      this.shown.set({ [name]: (event.target as HTMLDetailsElement).open ? 1 : undefined }, "replace");
    return html`<details class="fold" .open=${isOpen} @toggle=${remember}>
      <summary>${title}</summary>${isOpen ? content() : nothing}
    </details>`;
  }

  private anyMetric(result: ExperimentResult, arrangement: Arrangement): TemplateResult {
    const keys = orderedKeys(result);
    const offered = keys.map((value) => ({ value, label: metric(value).label }));
    const [up, across] = [this.choice("metric", keys, "mean_latency_ms"), this.choice("against", keys, "total_hops")];
    return html`<div class="stack">
      <div class="row tools">
        ${menu("Metric", offered, up, (key) => this.shown.set({ metric: key }))}
        ${menu("Against", offered, across, (key) => this.shown.set({ against: key }))}
      </div>
      <div class="grid">${this.charts(result, arrangement, [up])}${cards(result, [scatterChart(result, across, up)])}</div>
    </div>`;
  }

  private classes(result: ExperimentResult): TemplateResult | typeof nothing {
    const keys = classKeys(result);
    if (keys.length === 0) return nothing;
    const key = this.choice("class", keys, keys.includes("mean_latency_ms") ? "mean_latency_ms" : undefined);
    const offered = keys.map((value) => ({ value, label: metric(value).label }));
    return html`<div class="row tools">
        <h2>By class of demand</h2>${menu("Chart of the classes", offered, key, (next) => this.shown.set({ class: next }))}
      </div>
      ${classTable(result)}<div class="grid">${cards(result, [classChart(result, key)])}</div>`;
  }

  private below(result: ExperimentResult, arrangement: Arrangement): TemplateResult {
    const { x } = arrangement;
    const atOneSetting = this.slice(result, x ? [x] : []);
    const selection = { result: atOneSetting, points: atOneSetting.points };
    const offered = courses(selection);
    const course = this.choice(
      "time",
      offered.map(({ value }) => value),
    );
    const details = [
      overTimeChart(selection, course),
      ...[servedChart, latencyChart, popularityChart].map((chart) => chart(selection)),
    ];
    const keys = orderedKeys(result);
    const further = ["share_of_gain", "mean_hops"].filter(
      (key) => keys.includes(key) && !headlineKeys(result).includes(key),
    );
    const ownKeys = keys.filter((key) => !GENERAL.test(key));
    return html`<div class="row tools">
        <h2>In detail</h2>
        ${menu("Over time", offered, course, (time) => this.shown.set({ time }))}
        ${x ? this.valueMenu(result, x, "Shown at") : nothing}
      </div>
      <div class="grid">
        ${cards(atOneSetting, details)}${this.charts(result, arrangement, further)}${cards(atOneSetting, recordedCharts(selection))}
      </div>
      ${this.classes(atOneSetting)}
      ${this.fold(
        "own",
        "Cost in state, and the schemes' own figures",
        () => html`<div class="grid">${this.charts(result, arrangement, ownKeys)}</div>`,
      )}
      ${this.fold("any", "Any metric, and one against another", () => this.anyMetric(result, arrangement))}
      ${this.fold("numbers", "All numbers", () => numbersTable(atOneSetting))}`;
  }
}
