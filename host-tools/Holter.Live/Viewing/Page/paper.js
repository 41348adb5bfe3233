import { clockText } from './readings.js';

/** @import { Beat, Episode, Samples, Strip, WavePointName, WavePoints } from '../messages.js' */

/**
 * The part of the paper that is on the canvas.
 * @typedef {object} View
 * @property {number} widthMm
 * @property {number} heightMm
 * @property {number} leftMm
 * @property {number} pixelMm
 * @property {number} from The time at the left edge, in seconds.
 * @property {(seconds: number) => number} x
 * @property {(microvolts: number) => number} y
 */

const PAPER_MM = 45;
const PULSE_MM = 10;
/** @type {Record<string, string | undefined>} */
export const LABEL_COLOURS = { V: '#c2262e', S: '#7a3fb0' };
/** @type {[string, WavePointName, WavePointName][]} */
const WAVES = [['p', 'pOnset', 'pOffset'], ['qrs', 'qrsOnset', 'qrsOffset'], ['t', 'tOnset', 'tOffset']];
/** @type {[string, WavePointName][]} */
const PEAKS = [['p', 'pPeak'], ['qrs', 'qPeak'], ['qrs', 'sPeak'], ['t', 'tPeak']];

/**
 * The sample at a time, or NaN where there is none.
 * @type {(blocks: Samples[], seconds: number) => number}
 */
export function microvoltsAt(blocks, seconds) {
  const block = blocks.findLast(each => each.t <= seconds + 0.5 / each.rateHz);
  return block?.microvolts[Math.round((seconds - block.t) * block.rateHz)] ?? NaN;
}

/** Draws a moving strip of ECG paper. The paper is enlarged to fill the canvas; its squares keep their meaning. */
export class Paper {
  mmPerSecond = 25;
  mmPerMillivolt = 10;

  // The time is written at each whole second since clockZero.
  timeText = clockText;
  clockZero = 0;
  #canvas;
  #pen;
  #style = getComputedStyle(document.documentElement);

  /** @param {HTMLCanvasElement} canvas */
  constructor(canvas) {
    this.#canvas = canvas;
    this.#pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d', { alpha: false }));
  }

  get widthSeconds() {
    return this.#size().widthMm / this.mmPerSecond;
  }

  /**
   * Draws samples, beats and waves up to a time, which is at the right edge.
   * @param {Strip} strip
   * @param {number} now
   */
  draw({ samples, beat, waves, episodes = [] }, now) {
    const view = this.#prepare(now);
    /** @type {<T extends { t: number }>(list: T[]) => T[]} */
    const visible = list => list.filter(item => item.t > view.from - 2 && item.t < now + 2);
    const blocks = samples.filter(block => block.t + block.microvolts.length / block.rateHz > view.from - 2);
    this.#rule(view);
    this.#episodes(view, episodes, now);
    this.#trace(view, blocks, view.from, now, '#111', 0.2);
    for (const { points } of visible(waves)) {
      this.#waves(view, blocks, points);
    }

    visible(beat).forEach(each => this.#beat(view, each));
    this.#pulse(view);
    return view;
  }

  #size() {
    const { clientWidth, clientHeight } = this.#canvas;
    const [width, height] = [clientWidth, clientHeight].map(size => Math.round(size * devicePixelRatio));
    const pixelsPerMm = Math.max(3, Math.round(Math.min(height / PAPER_MM, width / 150)));
    return { width, height, pixelsPerMm, widthMm: width / pixelsPerMm, heightMm: height / pixelsPerMm };
  }

  /**
   * From here on the unit is the paper's millimetre.
   * @param {number} now
   * @returns {View}
   */
  #prepare(now) {
    const canvas = this.#canvas;
    const { width, height, pixelsPerMm, widthMm, heightMm } = this.#size();
    if (canvas.width !== width || canvas.height !== height) {
      Object.assign(canvas, { width, height });
    }

    const zeroMm = Math.round((heightMm * 0.55) / 5) * 5;
    const rightMm = Math.round(now * this.mmPerSecond * pixelsPerMm) / pixelsPerMm;
    this.#pen.setTransform(pixelsPerMm, 0, 0, pixelsPerMm, 0, 0);
    Object.assign(this.#pen, { lineJoin: 'round', lineCap: 'round', textAlign: 'center' });
    return {
      widthMm,
      heightMm,
      leftMm: rightMm - widthMm,
      pixelMm: 1 / pixelsPerMm,
      from: now - widthMm / this.mmPerSecond,
      x: seconds => seconds * this.mmPerSecond - rightMm + widthMm,
      y: microvolts => zeroMm - (microvolts / 1000) * this.mmPerMillivolt,
    };
  }

  /** @param {View} view */
  #rule({ widthMm, heightMm, leftMm, pixelMm, from, x }) {
    const pen = this.#pen;
    pen.fillStyle = '#fffafa';
    pen.fillRect(0, 0, widthMm, heightMm);
    for (const [stepMm, colour] of /** @type {const} */ ([[1, '#f9e4e4'], [5, '#f0b9b9']])) {
      pen.fillStyle = colour;
      for (let mm = Math.ceil(leftMm / stepMm) * stepMm - leftMm; mm < widthMm; mm += stepMm) {
        pen.fillRect(mm, 0, pixelMm, heightMm);
      }

      for (let mm = stepMm; mm < heightMm; mm += stepMm) {
        pen.fillRect(0, mm, widthMm, pixelMm);
      }
    }

    for (let second = this.clockZero + Math.max(0, Math.ceil(from - this.clockZero)); x(second) < widthMm; second++) {
      this.text(this.timeText(second), x(second), heightMm - 1, 1.5, '#5d6975');
    }
  }

  /** @type {(view: View, blocks: Samples[], from: number, to: number, colour: string, widthMm: number) => void} */
  #trace({ x, y }, blocks, from, to, colour, widthMm) {
    const pen = this.#pen;
    pen.beginPath();
    for (const { t, rateHz, microvolts, followsOn } of blocks) {
      const last = Math.min(microvolts.length - 1, Math.round((to - t) * rateHz));
      for (let i = Math.max(0, Math.round((from - t) * rateHz)); i <= last; i++) {
        pen[i === 0 && !followsOn ? 'moveTo' : 'lineTo'](x(t + i / rateHz), y(microvolts[i]));
      }
    }

    Object.assign(pen, { strokeStyle: colour, lineWidth: widthMm });
    pen.stroke();
  }

  /** @type {(view: View, blocks: Samples[], points: WavePoints) => void} */
  #waves(view, blocks, points) {
    const pen = this.#pen;
    for (const [wave, onset, offset] of WAVES) {
      if (points[onset] !== null && points[offset] !== null) {
        this.#trace(view, blocks, points[onset], points[offset], this.#colour(wave), 0.34);
        pen.fillStyle = this.#colour(wave);
        pen.fillRect(view.x(points[onset]), view.heightMm - 4.2, view.x(points[offset]) - view.x(points[onset]), 0.6);
      }
    }

    for (const [wave, peak] of PEAKS) {
      const seconds = points[peak] ?? NaN;
      const microvolts = microvoltsAt(blocks, seconds);
      if (!Number.isNaN(microvolts)) {
        pen.beginPath();
        pen.arc(view.x(seconds), view.y(microvolts), 0.42, 0, 2 * Math.PI);
        pen.fillStyle = this.#colour(wave);
        pen.fill();
      }
    }
  }

  /**
   * A named bar under the beats' labels for each episode in view. Those that overlap get a line each.
   * @type {(view: View, episodes: Episode[], now: number) => void}
   */
  #episodes({ x, from }, episodes, now) {
    /** @type {number[]} */
    const lineEnds = [];
    for (const { t, end, title } of episodes.filter(episode => (episode.end ?? now) > from && episode.t < now)) {
      const left = Math.max(PULSE_MM, x(t));
      const width = Math.max(0.5, x(Math.min(end ?? now, now)) - left);
      const free = lineEnds.findIndex(mm => mm < left);
      const line = free < 0 ? lineEnds.length : free;
      lineEnds[line] = left + Math.max(width, title.length * 0.85);
      this.#pen.fillStyle = '#14558f';
      this.#pen.fillRect(left, 5 + line * 3.2, width, 0.5);
      this.#pen.textAlign = 'left';
      this.text(title, left, 7.4 + line * 3.2, 1.7, '#14558f');
      this.#pen.textAlign = 'center';
    }
  }

  /** @type {(view: View, beat: Beat) => void} */
  #beat({ x }, { t, label, rrMs }) {
    this.text(label, x(t), 3.6, 2.4, LABEL_COLOURS[label] ?? '#17212b', 'bold');
    if (rrMs !== null && (rrMs / 1000) * this.mmPerSecond > 8) {
      this.text(rrMs.toFixed(0), x(t - rrMs / 2000), 3.4, 1.6, '#5d6975');
    }
  }

  /** @param {View} view */
  #pulse({ y, heightMm }) {
    const pen = this.#pen;
    pen.fillStyle = '#fff';
    pen.fillRect(0, 0, PULSE_MM, heightMm);
    Object.assign(pen, { strokeStyle: '#5d6975', lineWidth: 0.2 });
    pen.stroke(new Path2D(`M1 ${y(0)}h1.5V${y(1000)}h5V${y(0)}h1.5`));
    this.text('1 mV', PULSE_MM / 2, y(0) + 2.6, 1.6, '#5d6975');
  }

  /** @type {(text: string, xMm: number, yMm: number, sizeMm: number, colour: string, weight?: string) => void} */
  text(text, xMm, yMm, sizeMm, colour, weight = 'normal') {
    // Browsers lay out a font that is two pixels high badly, so text is drawn unscaled.
    const pen = this.#pen;
    const pixelsPerMm = pen.getTransform().a;
    pen.save();
    pen.resetTransform();
    pen.font = `${weight} ${Math.max(10, sizeMm * pixelsPerMm)}px ${getComputedStyle(this.#canvas).fontFamily}`;
    pen.fillStyle = colour;
    pen.fillText(text, xMm * pixelsPerMm, yMm * pixelsPerMm);
    pen.restore();
  }

  /** @param {string} wave */
  #colour(wave) {
    return this.#style.getPropertyValue(`--${wave}`);
  }
}
