import { Paper } from './paper.js';
import { KIND_COLOURS, episodesIn, timeText } from './shared.js';

/** @import { View } from './paper.js' */
/** @import { Span, Summary, Window } from '../page-data.js' */

// The calibration pulse covers the paper's first centimetre.
const PULSE_MM = 10;

/** One strip of ECG paper, with the cursor, the calipers and the episodes drawn over it. */
export class StripView {
  paper;
  #canvas;
  /** @type {View | undefined} */
  #view;
  #middle = -Infinity;

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.#canvas = canvas;
    this.paper = new Paper(canvas);
  }

  /** @returns {Span} */
  get shown() {
    const half = this.paper.widthSeconds / 2;
    return { start: this.#middle - half + PULSE_MM / this.paper.mmPerSecond, end: this.#middle + half };
  }

  /**
   * The paper stays still while the cursor is well inside it, so that the eye can follow.
   * @type {(cursor: number, isJump: boolean) => void}
   */
  follow(cursor, isJump) {
    if (isJump || cursor < this.shown.start || cursor > this.shown.end) {
      this.#middle = cursor;
    }
  }

  /** @type {(summary: Summary, window: Window, cursor: number, calipers?: Span) => void} */
  draw(summary, window, cursor, calipers) {
    this.paper.timeText = seconds => timeText(summary, seconds);
    this.paper.clockZero = summary.clockZero;
    const { start, end } = this.shown;
    const view = (this.#view = this.paper.draw(window, end));
    const pen = /** @type {CanvasRenderingContext2D} */ (this.#canvas.getContext('2d'));
    /** @type {(span: Span, colour: string, topMm: number, heightMm: number) => void} */
    const band = (span, colour, topMm, heightMm) => {
      const left = Math.max(PULSE_MM, view.x(span.start));
      pen.fillStyle = colour;
      pen.fillRect(left, topMm, Math.max(0.3, view.x(Math.min(span.end, end)) - left), heightMm);
    };

    episodesIn(summary, start, end).forEach((episode, row) => {
      band(episode, KIND_COLOURS[episode.kind], 5 + row * 3.4, 0.6);
      const textSeconds = 22 / this.paper.mmPerSecond;
      const at = Math.min(Math.max(episode.start, start) + textSeconds, end - textSeconds);
      this.paper.text(episode.name, view.x(at), 7.8 + row * 3.4, 2, KIND_COLOURS[episode.kind], 'bold');
    });
    if (calipers) {
      band(calipers, '#14558f22', 0, view.heightMm);
    }

    band({ start: cursor, end: cursor }, '#14558f', 4.4, view.heightMm);
  }

  /** @param {MouseEvent} pointer */
  secondsAt({ offsetX }) {
    return (this.#view?.from ?? 0) + (offsetX / this.#canvas.clientWidth) * this.paper.widthSeconds;
  }
}
