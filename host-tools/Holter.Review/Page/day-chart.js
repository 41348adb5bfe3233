import { element } from './dom.js';
import { KIND_COLOURS, timeText } from './shared.js';

/** @import { Span, Summary } from '../page-data.js' */

const MARGIN = { l: 190, r: 14, t: 6, b: 20 };
const RATE_PIXELS = 86;
const LANE_PIXELS = 13;
const TICK_SECONDS = [1, 2, 5, 10, 30, 60, 120, 300, 600, 1800, 3600, 7200, 21600, 43200, 86400];
const MOST_TICKS = 13;

const plotPixels = () => element('day').clientWidth - MARGIN.l - MARGIN.r;

/**
 * Draws the heart rate of the whole recording, and under it a lane for each kind of episode that was found.
 * @param {Summary} summary
 */
export function drawDay(summary) {
  const { start, end, rates, clockZero } = summary;
  const points = (/** @type {number[]} */ times) => times.map(t => ({ start: t, end: t }));
  const lanes = [
    ...summary.kinds.map(({ kind, name, episodes }) => ({ name, colour: KIND_COLOURS[kind], spans: episodes })),
    { name: 'Notes and pins', colour: '#14558f', spans: points([...summary.notes.map(note => note.t), ...summary.pins]) },
  ].filter(lane => lane.spans.length > 0);
  const height = RATE_PIXELS + lanes.length * LANE_PIXELS + 6;
  const step = TICK_SECONDS.find(seconds => (end - start) / seconds <= MOST_TICKS) ?? (end - start) / MOST_TICKS;
  const firstTick = clockZero + Math.ceil((start - clockZero) / step) * step;
  const ticks = Array.from({ length: Math.floor((end - firstTick) / step) + 1 }, (_, index) => firstTick + index * step);
  const known = rates.filter(rate => rate.mean !== null);
  const pixelSeconds = (end - start) / plotPixels();

  const traces = [
    {
      type: 'scatter', mode: 'lines', line: { color: '#a9c6e4', width: Math.max(1, plotPixels() / rates.length) },
      x: known.flatMap(({ t }) => [t, t, null]), y: known.flatMap(({ lowest, highest }) => [lowest, highest, null]),
    },
    { type: 'scatter', mode: 'lines', line: { color: '#14558f', width: 1 }, x: rates.map(r => r.t), y: rates.map(r => r.mean) },
    ...lanes.map(({ colour, spans }, index) => {
      const bars = visibleBars(spans, pixelSeconds);
      return {
        type: 'scatter', mode: 'lines', yaxis: 'y2', line: { color: colour, width: LANE_PIXELS - 4 },
        x: bars.flatMap(bar => [bar.start, bar.end, null]), y: bars.flatMap(() => [index, index, null]),
      };
    }),
  ];
  return Plotly.react(element('chart'), traces, {
    width: element('day').clientWidth,
    height: height + MARGIN.t + MARGIN.b,
    margin: { ...MARGIN, autoexpand: false },
    showlegend: false,
    font: { size: 11, family: getComputedStyle(document.body).fontFamily, color: '#5d6975' },
    xaxis: {
      range: [start, end], anchor: 'free', position: 0, zeroline: false, tickangle: 0, tickvals: ticks,
      ticktext: ticks.map(t => timeText(summary, t).slice(0, step < 60 ? undefined : -3)),
    },
    yaxis: {
      domain: [1 - RATE_PIXELS / height, 1], ticksuffix: ' bpm ', nticks: 5,
      range: [0, 1.05 * Math.max(100, ...known.map(rate => rate.highest ?? 0))],
    },
    yaxis2: {
      domain: [0, (lanes.length * LANE_PIXELS + 1) / height], range: [lanes.length - 0.5, -0.5], zeroline: false,
      tickvals: lanes.map((_, index) => index), ticktext: lanes.map(lane => `${lane.name} `),
    },
  }, { staticPlot: true });
}

/** @type {(summary: Summary, shown: Span) => void} */
export function markOnDay({ start, end }, shown) {
  const pixels = (/** @type {number} */ seconds) => (seconds / (end - start)) * plotPixels();
  element('here').style.left = `${MARGIN.l + pixels(shown.start - start)}px`;
  element('here').style.width = `${pixels(Math.min(shown.end, end) - shown.start)}px`;
}

/** @type {(summary: Summary, click: MouseEvent) => number} */
export function secondsOnDay({ start, end }, click) {
  return start + ((click.clientX - element('day').getBoundingClientRect().left - MARGIN.l) / plotPixels()) * (end - start);
}

/**
 * A run of three beats in a day must still be seen, so no bar is narrower than two pixels. Bars that then touch are joined.
 * @type {(spans: Span[], pixelSeconds: number) => Span[]}
 */
function visibleBars(spans, pixelSeconds) {
  /** @type {Span[]} */
  const bars = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    const spare = Math.max(0, pixelSeconds - (span.end - span.start) / 2);
    const last = bars.at(-1);
    if (last && span.start - spare <= last.end) {
      last.end = Math.max(last.end, span.end + spare);
    } else {
      bars.push({ start: span.start - spare, end: span.end + spare });
    }
  }

  return bars;
}
