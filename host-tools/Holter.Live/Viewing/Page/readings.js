/** @import { Beat, IntervalName, Latest, Note, Reading, Samples, Strip, Waves } from '../messages.js' */

const KEPT_SECONDS = 60;
const KEPT_NOTES = 100;

// Longer than a beat at 20 bpm plus the detector's delay. Older figures are not shown as if they were current.
const FRESH_SECONDS = 6;
const MEDIAN_SECONDS = 12;
const FEWEST_FOR_MEDIAN = 3;

/** @type {IntervalName[]} */
const INTERVALS = ['prMs', 'qrsMs', 'qtMs', 'qtcMs'];

/** What the server has said lately, and the figures that follow from it. A figure that is not known is undefined. */
export class Readings {
  /** @type {Samples[]} */
  samples = [];
  /** @type {Beat[]} */
  beat = [];
  /** @type {Waves[]} */
  waves = [];
  /** @type {Note[]} */
  note = [];
  /** @type {Latest} */
  latest = {};
  newest = 0;

  get episodes() {
    return this.latest.episodes?.list;
  }

  /** @param {Reading} message */
  add(message) {
    Object.assign(this.latest, { [message.type]: message });
    if (!('t' in message)) {
      return;
    }

    const end = message.type === 'samples' ? message.t + message.microvolts.length / message.rateHz : message.t;
    this.newest = Math.max(this.newest, end);
    if (message.type === 'state' && !message.isGood) {
      this.latest.rate = undefined;
    }

    /** @type {Record<string, { t: number }[] | undefined>} */
    const lists = { samples: this.samples, beat: this.beat, waves: this.waves, note: this.note };
    const list = lists[message.type];
    list?.push(message);
    while (list?.length && (list === this.note ? list.length > KEPT_NOTES : list[0].t < this.newest - KEPT_SECONDS)) {
      list.shift();
    }
  }

  /** @returns {Strip} The lists as they are now, for a frozen trace. */
  snapshot() {
    return { samples: [...this.samples], beat: [...this.beat], waves: [...this.waves], episodes: this.episodes };
  }

  /** @returns {Record<string, number | null | undefined>} */
  figures() {
    if (!this.latest.state?.isGood) {
      return {};
    }

    /** @type {<T extends { t: number }>(message?: T) => T | undefined} */
    const fresh = message => (message && this.newest - message.t < FRESH_SECONDS ? message : undefined);
    /** @type {Record<string, number | null | undefined>} */
    const figures = { rate: fresh(this.latest.rate)?.bpm, rrMs: fresh(this.latest.beat)?.rrMs };
    const typical = this.waves.filter(waves => waves.intervals && this.newest - waves.t < MEDIAN_SECONDS);
    for (const name of INTERVALS) {
      const values = typical.flatMap(waves => waves.intervals?.[name] ?? []).sort((a, b) => a - b);
      if (values.length >= FEWEST_FOR_MEDIAN && values.length * 2 > typical.length) {
        figures[name] = values[values.length >> 1];
      }
    }

    return figures;
  }
}

/**
 * Such as 1:02:03, or 2:03 within the first hour.
 * @param {number} seconds
 */
export function clockText(seconds) {
  const whole = Math.max(0, Math.floor(seconds));
  const two = (/** @type {number} */ value) => String(value % 60).padStart(2, '0');
  const minutes = Math.floor(whole / 60);
  return minutes < 60 ? `${minutes}:${two(whole)}` : `${Math.floor(minutes / 60)}:${two(minutes)}:${two(whole)}`;
}
