import { html, LitElement, nothing, type TemplateResult } from "lit";
import { customElement, property, state } from "lit/decorators.js";
import "../../charts/chart";
import { describePath } from "../../charts/format";
import { metricChart, numericPaths, scatterChart, suitsLogAxis } from "../../charts/from-result";
import { valueLabels } from "../../charts/labels";
import { metric } from "../../charts/metrics";
import { methodNote } from "../../charts/result";
import { latencyChart, overTimeChart, popularityChart, recordedCharts, servedChart } from "../../charts/series-charts";
import type { ChartSpec } from "../../charts/spec";
import { downloadDiffers, type Finding, findings } from "../../charts/summary";
import { type Option, options, typedIn } from "../../form/inputs";
import type { ExperimentResult } from "../../lib";
import { controls } from "../../ui/controls";
import { theme } from "../../ui/theme";
import { numbersTable, orderedKeys } from "./numbers";
import { type Arrangement, arrange, slice } from "./slice";
import { resultStyles } from "./styles";

const HEADLINE = ["hit_ratio", "mean_latency_ms", "mean_hops", "total_hops"];
const GENERAL =
  /^(requests|satisfied|failed|drops|duration_s|.*_ms|.*_hops|.*hit_ratio|first_try_ratio|remote_misses)$/;
/** More sentences than this are no summary. */
const MOST_FINDINGS = 16;
const MOST_DRAWN_AT_ONCE = 6;

function menu(
  label: string,
  offered: Option[],
  current: string | number,
  pick: (value: string) => void,
): TemplateResult {
  return html`<label>${label}
    <select aria-label=${label} @change=${(event: Event) => pick(typedIn(event))}>${options(offered, current)}</select>
  </label>`;
}

function toggle(label: string, on: boolean, set: (on: boolean) => void): TemplateResult {
  return html`<label><input type="checkbox" .checked=${on} @change=${() => set(!on)} />${label}</label>`;
}

/** An exported figure has no menus above it, so its note names the values that `result` is held at. */
function cards(result: ExperimentResult, specs: ChartSpec[]): TemplateResult[] {
  const held = Object.entries(result.experiment.vary).flatMap(([path, values]) =>
    values.length === 1 ? `${valueLabels(path, values)}. ` : [],
  );
  const noted = (spec: ChartSpec): ChartSpec => ({ ...spec, note: held.join("") + (spec.note ?? "") });
  const deferred = specs.length > MOST_DRAWN_AT_ONCE;
  return specs.map(
    (spec) => html`<offpath-chart class="card" .deferred=${deferred} .spec=${noted(spec)}></offpath-chart>`,
  );
}

function sentence({ subject, text }: Finding): TemplateResult {
  const at = text.lastIndexOf(`${subject} `);
  if (at < 0) return html`<p>${text}</p>`;
  return html`<p>${text.slice(0, at)}<strong>${subject}</strong>${text.slice(at + subject.length)}</p>`;
}

function headlineKeys(result: ExperimentResult): string[] {
  const anyFailed = result.points.some((point) => point.metrics.failed?.mean);
  return [...HEADLINE, ...(downloadDiffers(result) ? ["mean_download_ms"] : []), ...(anyFailed ? ["failed"] : [])];
}

/** The charts of a result. The slot `map` stands beside the first ones. */
@customElement("offpath-results")
export class Results extends LitElement {
  static override styles = [theme, controls, resultStyles];

  @property({ attribute: false }) result?: ExperimentResult;
  /** Whether the settings have changed since this result. */
  @property({ type: Boolean }) stale = false;
  @state() private view: { x?: string; logX?: boolean; difference?: boolean; across: string; up: string } = {
    across: "total_hops",
    up: "mean_download_ms",
  };
  /** By path, the index of the value that the charts are held at. */
  @state() private chosen: Record<string, number> = {};
  /** Folds draw their charts only while they are open. */
  @state() private unfolded: Record<string, boolean> = {};

  protected override render(): TemplateResult {
    const whole = this.result?.points.some((point) => point.runs > 0) ? this.result : undefined;
    const arrangement = whole && arrange(whole, this.view.x);
    const result = whole && arrangement && slice(whole, arrangement.fixed, this.chosen);
    const keys = result ? headlineKeys(result) : HEADLINE;
    const waiting = (key: string): TemplateResult => html`<div class="card waiting muted">${metric(key).label}</div>`;
    return html`<div class="stack ${this.stale ? "stale" : ""}">
      <h2 class="visually-hidden">Results</h2>
      ${whole && arrangement?.x ? html`<div class="row tools">${this.tools(whole, arrangement)}</div>` : nothing}
      <div class="headline" data-charts=${keys.length}>
        ${result ? this.charts(result, arrangement, keys) : keys.map(waiting)}
        ${whole ? this.findings(whole) : nothing}
        <div class="map"><slot name="map"></slot></div>
      </div>
      ${result && arrangement ? this.below(result, arrangement) : nothing}
    </div>`;
  }

  private set(change: Partial<Results["view"]>): void {
    this.view = { ...this.view, ...change };
  }

  private charts(result: ExperimentResult, arrangement: Arrangement | undefined, keys: string[]): TemplateResult[] {
    const difference = this.view.difference && result.points.some((point) => point.differences);
    return cards(
      result,
      keys.map((key) => metricChart(result, key, { x: arrangement?.x, logX: this.view.logX, difference })),
    );
  }

  private valueMenu(result: ExperimentResult, path: string, label: string): TemplateResult {
    const values = result.experiment.vary[path] ?? [];
    const offered = valueLabels(path, values).map((text, value) => ({ value, label: text }));
    return menu(label, offered, this.chosen[path] ?? 0, (index) => {
      this.chosen = { ...this.chosen, [path]: Number(index) };
    });
  }

  private tools(result: ExperimentResult, { x, axes, fixed }: Arrangement): TemplateResult {
    const offered = axes.map((value) => ({ value, label: describePath(value).label }));
    const numbers = x && numericPaths(result).includes(x) ? (result.experiment.vary[x] as number[]) : [];
    const canBeLog = numbers.length > 0 && numbers.every((value) => value > 0);
    return html`${x && axes.length > 1 ? menu("X-axis", offered, x, (path) => this.set({ x: path, logX: undefined })) : nothing}
      ${fixed.map((path) => this.valueMenu(result, path, `${describePath(path, path).label} held at`))}
      ${canBeLog ? toggle("Logarithmic x-axis", this.view.logX ?? suitsLogAxis(numbers), (logX) => this.set({ logX })) : nothing}`;
  }

  private findings(result: ExperimentResult): TemplateResult {
    const sentences = findings(result);
    const paired = result.points.some((point) => point.differences);
    const rule = paired ? "A difference is clear when its interval, paired by seed, leaves out zero." : "";
    return html`<section class="card findings" aria-labelledby="findings">
      <h2 id="findings">What the numbers show</h2>
      ${sentences.slice(0, MOST_FINDINGS).map(sentence)}
      ${sentences.length > MOST_FINDINGS ? html`<p>The CSV file has the other comparisons.</p>` : nothing}
      <div class="row tools">
        <small class="muted">${methodNote(result)} ${rule}</small>
        ${paired ? html`<small>${toggle("Chart the differences", Boolean(this.view.difference), (difference) => this.set({ difference }))}</small>` : nothing}
      </div>
    </section>`;
  }

  private fold(title: string, content: () => TemplateResult): TemplateResult {
    const remember = (event: Event): void => {
      this.unfolded = { ...this.unfolded, [title]: (event.target as HTMLDetailsElement).open };
    };
    return html`<details class="fold" .open=${Boolean(this.unfolded[title])} @toggle=${remember}>
      <summary>${title}</summary>${this.unfolded[title] ? content() : nothing}
    </details>`;
  }

  private anyMetric(result: ExperimentResult, arrangement: Arrangement): TemplateResult {
    const offered = orderedKeys(result).map((value) => ({ value, label: metric(value).label }));
    const { up, across } = this.view;
    return html`<div class="stack">
      <div class="row tools">
        ${menu("Metric", offered, up, (key) => this.set({ up: key }))}
        ${menu("Against", offered, across, (key) => this.set({ across: key }))}
      </div>
      <div class="grid">${this.charts(result, arrangement, [up])}${cards(result, [scatterChart(result, across, up)])}</div>
    </div>`;
  }

  private below(result: ExperimentResult, arrangement: Arrangement): TemplateResult {
    const { x } = arrangement;
    const atOneSetting = slice(result, x ? [x] : [], this.chosen);
    const selection = { result: atOneSetting, points: atOneSetting.points };
    const details = [servedChart, overTimeChart, latencyChart, popularityChart].map((chart) => chart(selection));
    const ownKeys = orderedKeys(result).filter((key) => !GENERAL.test(key));
    return html`<div class="row tools"><h2>In detail</h2>${x ? this.valueMenu(result, x, "Shown at") : nothing}</div>
      <div class="grid">${cards(atOneSetting, [...details, ...recordedCharts(selection)])}</div>
      ${this.fold(
        "Cost in state, and the schemes' own figures",
        () => html`<div class="grid">${this.charts(result, arrangement, ownKeys)}</div>`,
      )}
      ${this.fold("Any metric, and one against another", () => this.anyMetric(result, arrangement))}
      ${this.fold("All numbers", () => numbersTable(atOneSetting))}`;
  }
}
