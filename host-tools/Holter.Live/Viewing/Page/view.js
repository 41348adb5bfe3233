import { BluetoothBridge } from './bluetooth.js';
import { element, make, setText } from './dom.js';
import { Paper } from './paper.js';
import { Readings, clockText } from './readings.js';

/** @import { Message, Note, Strip } from '../messages.js' */

const SILENT_AFTER_MS = 4000;
const RECONNECT_MS = 1000;
const PANELS_MS = 200;

// The trace chases the newest sample with this time constant, which turns packets into steady motion.
const CHASE_MS = 200;

const chosen = (/** @type {string} */ id) => Number(/** @type {HTMLSelectElement} */ (element(id)).value);
const canvas = /** @type {HTMLCanvasElement} */ (document.querySelector('canvas'));
const paper = new Paper(canvas);
let readings = new Readings();
/** @type {WebSocket} */
let socket;
let heardAt = -Infinity;
/** @type {Strip | undefined} */
let frozen;
let shownSeconds = 0;
/** @type {string | undefined} */
let bluetoothProblem;
/** @type {Note | undefined} */
let shownNote;
let shownEpisodes = '';

const bridge = new BluetoothBridge(
  bytes => socket.readyState === WebSocket.OPEN && socket.send(/** @type {DataView<ArrayBuffer>} */ (bytes)),
  (state, problem) => showBluetooth(state === 'connected' ? 'Connected' : 'Connecting…', true, problem));

function connect() {
  socket = new WebSocket(`ws://${location.host}/live`);
  socket.onopen = () => (readings = new Readings());
  socket.onclose = () => setTimeout(connect, RECONNECT_MS);
  socket.onmessage = ({ data }) => {
    /** @type {Message} */
    const message = JSON.parse(data);
    if (message.type === 'command') {
      bridge.send(message.bytes);
    } else {
      heardAt = 't' in message ? performance.now() : heardAt;
      readings.add(message);
    }
  };
}

/** @type {(label: string, isBusy: boolean, problem?: string) => void} */
function showBluetooth(label, isBusy, problem) {
  Object.assign(element('bluetooth'), { textContent: label, disabled: isBusy });
  bluetoothProblem = problem;
}

/** @type {(id: string, text: string) => void} */
function showIfAny(id, text) {
  setText(id, text);
  element(id).hidden = !text;
}

/** @param {boolean} isLive */
function showEpisodes(isLive) {
  const rows = (readings.episodes ?? []).map(({ t, end, title, extent }) =>
    [clockText(t), title, end !== null ? extent : isLive ? 'going on' : 'end not known']);
  if (rows.join() !== shownEpisodes) {
    shownEpisodes = rows.join();
    const items = rows.map(([time, title, extent]) => make('li', make('time', time), title, make('small', extent)));
    element('episodes').replaceChildren(...items.reverse());
  }
}

function showPanels() {
  const { source, state, health, run, end, note } = readings.latest;
  const isServed = socket.readyState === WebSocket.OPEN;
  const isLive = isServed && !end && performance.now() - heardAt < SILENT_AFTER_MS;
  const figures = isLive ? readings.figures() : {};
  for (const { id } of document.querySelectorAll('#figures b')) {
    setText(id, figures[id]?.toFixed(0) ?? '–');
  }

  setText('source', source?.name);
  setText('quality', isLive ? state?.name : 'No data');
  element('quality').classList.toggle('good', isLive && state?.isGood === true);
  element('bluetooth').hidden = !source?.usesBluetooth;
  const recording = isLive ? '● Recording to' : 'Waiting for the device, to record to';
  showIfAny('capture', isServed && !end && source?.capturePath ? `${recording} ${source.capturePath}` : '');
  element('capture').classList.toggle('recording', isLive);
  showEpisodes(isLive);
  const stopped = source && !isServed ? '“holter view” has stopped. Start it again, and open its new address.' : '';
  showIfAny('alert', end?.reason || stopped || (source?.usesBluetooth && bluetoothProblem) || health?.fault || '');
  setText('device', run ? `firmware ${run.firmware}, ${run.rateHz} SPS` : '');
  const rows = (health?.rows ?? []).map(([name, value]) => make('div', make('dt', name), make('dd', value)));
  element('health').replaceChildren(...rows);
  if (note !== shownNote) {
    shownNote = note;
    const items = readings.note.map(({ t, text }) => make('li', make('time', clockText(t)), text));
    element('notes').replaceChildren(...items.reverse());
  }
}

/** @type {(previousMs: number, previousLook?: string) => void} */
function animate(previousMs, previousLook) {
  requestAnimationFrame(nowMs => {
    if (!frozen) {
      const behind = readings.newest - shownSeconds;
      shownSeconds += Math.abs(behind) > 5 ? behind : behind * (1 - Math.exp((previousMs - nowMs) / CHASE_MS));
    }

    paper.mmPerSecond = chosen('speed');
    paper.mmPerMillivolt = chosen('gain');
    const { clientWidth, clientHeight } = canvas;
    const scales = [paper.mmPerSecond, paper.mmPerMillivolt, clientWidth, clientHeight];
    const look = [shownSeconds.toFixed(3), frozen ? 0 : heardAt, ...scales].join();
    if (look !== previousLook) {
      paper.draw(frozen ?? readings, shownSeconds);
    }

    animate(nowMs, look);
  });
}

element('freeze').onclick = () => {
  frozen = frozen ? undefined : readings.snapshot();
  element('freeze').ariaPressed = String(Boolean(frozen));
};
element('bluetooth').onclick = () => bridge.choose().catch(error => showBluetooth('Connect by Bluetooth', false, error.message));
if (!navigator.bluetooth) {
  showBluetooth('Connect by Bluetooth', true,
    'This browser has no Web Bluetooth. Use Chrome or Edge; '
    + 'on Linux, turn on chrome://flags/#enable-experimental-web-platform-features.');
}

connect();
setInterval(showPanels, PANELS_MS);
animate(performance.now());
