import { drawDay, markOnDay } from './day-chart.js';
import { element, make, setText } from './dom.js';
import { entriesOf, markGroup, showEpisodes, showGroups } from './lists.js';
import { LINES, LINE_SECONDS, PageView } from './page-view.js';
import { microvoltsAt } from './paper.js';
import { ask } from './server.js';
import { clamp, countsText, durationText, momentText } from './shared.js';
import { StripView } from './strip-view.js';

/** @import { Correction, Group, Span, Summary, Window } from '../page-data.js' */

export const PAGE_SECONDS = LINES * LINE_SECONDS;

// The strip reaches past the page's ends, by half its width at the slowest speed.
const MARGIN_SECONDS = 30;
const ON_BEAT_SECONDS = 0.06;
const USUAL_MM_PER_MILLIVOLT = 10;

const canvas = (/** @type {string} */ id) => /** @type {HTMLCanvasElement} */ (element(id));

/** Where the reviewer is in the recording, and what the page shows there. Its methods are called one at a time. */
export class Session {
  summary;
  cursor;
  /** @type {number | undefined} One leg of the calipers. The cursor is the other. */
  anchor;
  kind;
  episodeIndex = -1;
  /** @type {Group[] | undefined} Set while the groups are shown in place of the page. */
  groups;
  groupIndex = 0;
  /** @type {Window} */
  window = { from: NaN, to: NaN, samples: [], beat: [], waves: [] };
  page = new PageView(canvas('page'));
  strip = new StripView(canvas('strip'));

  /** @param {Summary} summary */
  constructor(summary) {
    this.summary = summary;
    this.cursor = summary.start;
    const { kinds } = summary;
    this.kind = (kinds.find(kind => kind.episodes.length > 0) ?? kinds.find(kind => kind.isLookedFor) ?? kinds[0]).kind;
    element('warnings').replaceChildren(...summary.warnings.map(warning => make('p', `Warning: ${warning}`)));
  }

  /** The beat under the cursor, if any. */
  get beat() {
    return this.window.beat.find(beat => Math.abs(beat.t - this.cursor) <= ON_BEAT_SECONDS);
  }

  get episode() {
    return entriesOf(this.summary, this.kind).at(this.episodeIndex < 0 ? Infinity : this.episodeIndex);
  }

  /** @returns {Span | undefined} */
  get calipers() {
    const { anchor, cursor } = this;
    return anchor === undefined ? undefined : { start: Math.min(anchor, cursor), end: Math.max(anchor, cursor) };
  }

  get #pageStart() {
    return this.summary.start + Math.floor((this.cursor - this.summary.start) / PAGE_SECONDS) * PAGE_SECONDS;
  }

  /** @type {(seconds: number, isJump?: boolean) => Promise<void>} */
  async goTo(seconds, isJump = true) {
    this.cursor = clamp(seconds, this.summary.start, this.summary.end - 0.001);
    this.strip.follow(this.cursor, isJump);
    if (this.window.from !== this.#pageStart - MARGIN_SECONDS) {
      await this.#load();
    }

    this.#showCursor();
  }

  /** @type {(kind: string, index: number) => Promise<void>} */
  async chooseEpisode(kind, index) {
    this.kind = kind;
    this.episodeIndex = Math.min(Math.max(index, 0), entriesOf(this.summary, kind).length - 1);
    this.#showEpisodes();
    await this.goTo(this.episode?.start ?? this.cursor);
  }

  /** @param {number} index */
  async chooseGroup(index) {
    this.groupIndex = clamp(index, 0, (this.groups?.length ?? 1) - 1);
    markGroup(this.groupIndex);
    await this.goTo(this.groups?.[this.groupIndex]?.times[0] ?? this.cursor);
  }

  async toggleGroups() {
    this.groups = this.groups ? undefined : await ask('groups');
    await this.redraw();
    await this.chooseGroup(this.groupIndex);
  }

  /** @param {Correction[]} step */
  correct(...step) {
    return this.change('step', step);
  }

  /**
   * The server has saved the change by the time that it answers.
   * @type {(path: string, body: object) => Promise<void>}
   */
  async change(path, body) {
    this.summary = await ask(path, body);
    this.groups &&= await ask('groups');
    this.episodeIndex = Math.min(this.episodeIndex, entriesOf(this.summary, this.kind).length - 1);
    await this.redraw();
  }

  async redraw() {
    const { name, lead, started, hasWaveform, labels, correctionsPath, stepCount } = this.summary;
    const facts = [name, `lead ${lead}`, started, durationText(this.summary), countsText(labels) || 'no beats'];
    setText('source', [...facts, !hasWaveform && 'no waveform'].filter(Boolean).join(' · '));
    setText('saved', !correctionsPath ? 'Looking only'
      : `${stepCount} ${stepCount === 1 ? 'correction' : 'corrections'}${stepCount ? ` saved in ${correctionsPath}` : ''}`);
    element('page').hidden = Boolean(this.groups);
    element('groups').hidden = element('group-tools').hidden = !this.groups;
    await drawDay(this.summary);
    this.#showEpisodes();
    if (this.groups) {
      showGroups(this.groups, index => this.run(() => this.chooseGroup(index)));
      markGroup(this.groupIndex);
    }

    await this.#load();
    this.strip.follow(this.cursor, false);
    this.#showCursor();
  }

  #queue = Promise.resolve();

  /**
   * Runs an action after the earlier ones, so that keys pressed in haste act on what they would have shown.
   * @param {() => unknown} action
   */
  run(action) {
    this.#queue = this.#queue.then(action).then(() => '', error => error.message).then(problem => {
      setText('alert', problem);
      element('alert').hidden = !problem;
    });
    return this.#queue;
  }

  async #load() {
    const start = this.#pageStart;
    this.window = await ask(`window?from=${start - MARGIN_SECONDS}&to=${start + PAGE_SECONDS + MARGIN_SECONDS}`);
    this.page.draw(this.summary, this.window, start, this.strip.paper.mmPerMillivolt / USUAL_MM_PER_MILLIVOLT);
    markOnDay(this.summary, { start, end: start + PAGE_SECONDS });
  }

  #showEpisodes() {
    showEpisodes(this.summary, this.kind, this.episodeIndex, index => this.run(() => this.chooseEpisode(this.kind, index)));
  }

  #showCursor() {
    const { summary, cursor, calipers, beat, strip: { paper } } = this;
    this.page.frame(this.strip.shown);
    this.strip.draw(summary, this.window, cursor, calipers);
    const { start, end } = this.strip.shown;
    setText('readout', [
      momentText(summary, cursor),
      `${paper.mmPerSecond} mm/s, ${paper.mmPerMillivolt} mm/mV`,
      beat && `beat ${beat.label}${beat.rrMs === null ? '' : `, RR ${beat.rrMs.toFixed(0)} ms`}`,
      calipers && `calipers ${this.#measure(calipers)}`,
      summary.pins.some(t => t >= start && t <= end) && 'pinned',
      ...summary.notes.filter(({ t }) => t >= start && t <= end).map(note => `note: ${note.text}`),
    ].filter(Boolean).join(' · '));
  }

  /** @param {Span} span */
  #measure(span) {
    const seconds = span.end - span.start;
    const [first, second] = [span.start, span.end].map(at => microvoltsAt(this.window.samples, at));
    return [
      seconds < 10 ? `${(seconds * 1000).toFixed(0)} ms` : durationText(span),
      seconds >= 0.15 && seconds < 10 && `${(60 / seconds).toFixed(0)} bpm`,
      !Number.isNaN(second - first) && `${((second - first) / 1000).toFixed(2)} mV`,
    ].filter(Boolean).join(', ');
  }
}
