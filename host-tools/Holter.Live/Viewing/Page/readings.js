const KEPT_SECONDS = 60;
const KEPT_NOTES = 100;

// Longer than a beat at 20 bpm plus the detector's delay. Older figures are not shown as if they were current.
const FRESH_SECONDS = 6;
const MEDIAN_SECONDS = 12;
const FEWEST_FOR_MEDIAN = 3;

/** What the server has said lately, and the figures that follow from it. A figure that is not known is undefined. */
export class Readings {
  samples = [];
  beat = [];
  waves = [];
  note = [];
  latest = {};
  newest = 0;

  add(message) {
    this.latest[message.type] = message;
    const end = message.type === 'samples' ? message.t + message.microvolts.length / message.rateHz : message.t;
    this.newest = Math.max(this.newest, end ?? 0);
    if (message.type === 'state' && !message.isGood) {
      this.latest.rate = undefined;
    }

    const list = { samples: this.samples, beat: this.beat, waves: this.waves, note: this.note }[message.type];
    list?.push(message);
    while (list === this.note ? list.length > KEPT_NOTES : list?.[0]?.t < this.newest - KEPT_SECONDS) {
      list.shift();
    }
  }

  /** The lists as they are now, for a frozen trace. */
  snapshot() {
    return { samples: [...this.samples], beat: [...this.beat], waves: [...this.waves] };
  }

  figures() {
    if (!this.latest.state?.isGood) {
      return {};
    }

    const fresh = message => (this.newest - message?.t < FRESH_SECONDS ? message : undefined);
    const figures = { rate: fresh(this.latest.rate)?.bpm, rrMs: fresh(this.latest.beat)?.rrMs };
    const typical = this.waves.filter(waves => waves.intervals && this.newest - waves.t < MEDIAN_SECONDS);
    for (const name of ['prMs', 'qrsMs', 'qtMs', 'qtcMs']) {
      const values = typical.map(waves => waves.intervals[name]).filter(value => value !== null).sort((a, b) => a - b);
      if (values.length >= FEWEST_FOR_MEDIAN && values.length * 2 > typical.length) {
        figures[name] = values[values.length >> 1];
      }
    }

    return figures;
  }
}

/** Such as 1:02:03, or 2:03 within the first hour. */
export function clockText(seconds) {
  const whole = Math.max(0, Math.floor(seconds));
  const two = value => String(value % 60).padStart(2, '0');
  const minutes = Math.floor(whole / 60);
  return minutes < 60 ? `${minutes}:${two(whole)}` : `${Math.floor(minutes / 60)}:${two(minutes)}:${two(whole)}`;
}
