import { LABEL_COLOURS, microvoltsAt } from './paper.js';
import { KIND_COLOURS, clamp, episodesIn, freshPen, timeText } from './shared.js';

/** @import { Samples } from '../../Holter.Live/Viewing/messages.js' */
/** @import { Span, Summary, Window } from '../page-data.js' */

export const LINES = 10;
export const LINE_SECONDS = 30;
const LEFT_PIXELS = 62;
const RIGHT_PIXELS = 8;

// At the usual gain a line has room for the page's typical R peak, and for this much at least.
const LEAST_LINE_MICROVOLTS = 1500;

/** A page of many lines, as in a Holter's full disclosure. */
export class PageView {
  #canvas;
  /** @type {ImageData | undefined} */
  #picture;
  #start = 0;

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.#canvas = canvas;
  }

  /** @type {(summary: Summary, window: Window, start: number, gain: number) => void} */
  draw(summary, window, start, gain) {
    this.#start = start;
    this.#picture = undefined;
    if (this.#x(LINE_SECONDS) <= LEFT_PIXELS || this.#linePixels < 1) {
      // It is hidden, or the window has no room for it.
      return;
    }

    const pen = freshPen(this.#canvas);
    const height = this.#linePixels;
    const peaks = window.beat.map(({ t }) => Math.abs(microvoltsAt(window.samples, t) || 0)).sort((a, b) => a - b);
    const lineMicrovolts = Math.max(LEAST_LINE_MICROVOLTS, 1.7 * (peaks[peaks.length >> 1] ?? 0)) / gain;
    for (let line = 0; line < LINES && start + line * LINE_SECONDS < summary.end; line++) {
      const [from, to, top] = [start + line * LINE_SECONDS, start + (line + 1) * LINE_SECONDS, line * height];
      const x = (/** @type {number} */ seconds) => this.#x(clamp(seconds - from, 0, LINE_SECONDS));
      for (const episode of episodesIn(summary, from, to)) {
        pen.fillStyle = `${KIND_COLOURS[episode.kind]}${episode.end > episode.start ? '2c' : ''}`;
        pen.fillRect(x(episode.start), top + 1, Math.max(2, x(episode.end) - x(episode.start)), height - 2);
      }

      pen.fillStyle = '#5d6975';
      pen.fillText(timeText(summary, from), 6, top + height * 0.65);
      const y = (/** @type {number} */ microvolts) => top + height * (0.62 - microvolts / lineMicrovolts);
      window.samples.forEach(block => traceLine(pen, block, { start: from, end: to }, x, y));
      for (const { t, label } of window.beat.filter(beat => beat.t >= from && beat.t < to)) {
        pen.fillStyle = LABEL_COLOURS[label] ?? '#5d6975';
        pen.fillText(label === 'N' ? (summary.hasWaveform ? '' : '|') : label, x(t) + 3, top + 10);
      }
    }

    this.#picture = pen.getImageData(0, 0, pen.canvas.width, pen.canvas.height);
  }

  /**
   * Frames the part that the strip shows. The page itself is not drawn again.
   * @param {Span} shown
   */
  frame(shown) {
    const pen = /** @type {CanvasRenderingContext2D} */ (this.#canvas.getContext('2d'));
    if (this.#picture) {
      pen.putImageData(this.#picture, 0, 0);
    }

    Object.assign(pen, { strokeStyle: '#14558f', lineWidth: 1.5 });
    for (let line = 0; line < LINES; line++) {
      const [left, right] = [shown.start, shown.end].map(t => clamp(t - this.#start - line * LINE_SECONDS, 0, LINE_SECONDS));
      if (right > left) {
        pen.strokeRect(this.#x(left), line * this.#linePixels + 1, this.#x(right) - this.#x(left), this.#linePixels - 2);
      }
    }
  }

  /** @param {MouseEvent} click */
  secondsAt({ offsetX, offsetY }) {
    const along = clamp((offsetX - LEFT_PIXELS) / (this.#x(LINE_SECONDS) - LEFT_PIXELS), 0, 0.9999);
    return this.#start + (clamp(Math.floor(offsetY / this.#linePixels), 0, LINES - 1) + along) * LINE_SECONDS;
  }

  get #linePixels() {
    return this.#canvas.clientHeight / LINES;
  }

  /** @param {number} secondsIntoLine */
  #x(secondsIntoLine) {
    return LEFT_PIXELS + (secondsIntoLine / LINE_SECONDS) * (this.#canvas.clientWidth - LEFT_PIXELS - RIGHT_PIXELS);
  }
}

/**
 * Several samples fall on each pixel. Drawing their lowest and highest keeps every peak, and is quick.
 * @param {CanvasRenderingContext2D} pen
 * @param {Samples} block
 * @param {Span} span
 * @param {(seconds: number) => number} x
 * @param {(microvolts: number) => number} y
 */
function traceLine(pen, { t, rateHz, microvolts }, span, x, y) {
  const pixel = 1 / devicePixelRatio;
  const left = x(span.start);
  const pixelsPerSecond = (x(span.end) - left) / (span.end - span.start);
  const samplesPerPixel = (rateHz * pixel) / pixelsPerSecond;
  const end = Math.min(microvolts.length, (span.end - t) * rateHz);
  pen.fillStyle = '#17212b';
  for (let at = Math.max(0, (span.start - t) * rateHz); at < end; at += samplesPerPixel) {
    const column = microvolts.slice(Math.floor(at), Math.floor(at + samplesPerPixel) + 1);
    const [top, bottom] = [y(Math.max(...column)), y(Math.min(...column))];
    const columnLeft = left + (t + at / rateHz - span.start) * pixelsPerSecond;
    pen.fillRect(Math.round(columnLeft / pixel) * pixel, top - 0.4, pixel, bottom - top + 0.8);
  }
}
