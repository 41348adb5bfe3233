import { COMMANDS, chooseKind } from './commands.js';
import { secondsOnDay } from './day-chart.js';
import { element, make } from './dom.js';
import { ask } from './server.js';
import { Session } from './session.js';

// A press that moves less than this is a click, and no measurement.
const DRAG_PIXELS = 4;

const session = new Session(await ask('summary'));

/** @param {string} key */
const keyText = key => key.replace('Arrow', '').replace('Shift+', '⇧').replace('Page', 'Pg').replace('Delete', 'Del');

for (const { key, help, run, button } of COMMANDS) {
  element('keys').append(make('div', make('dt', key.replace('Arrow', '')), make('dd', help)));
  if (button) {
    const made = Object.assign(make('button', button[1], make('kbd', keyText(key))), { title: help });
    made.onclick = () => session.run(() => run(session));
    document.querySelector(`[data-tools="${button[0]}"]`)?.append(made);
  }
}

addEventListener('keydown', event => {
  // A sign such as + needs Shift on some keyboards and not on others.
  const isSign = /^[^a-z]$/i.test(event.key);
  const name = event.key === '=' ? '+' : event.key.length === 1 ? event.key.toUpperCase() : event.key;
  const key = `${event.shiftKey && !isSign ? 'Shift+' : ''}${name}`;
  const isBrowsers = (event.ctrlKey || event.metaKey || event.altKey)
    && !event.getModifierState('AltGraph') && !/^[ZY]$/.test(key);
  const command = COMMANDS.find(each => each.key === key);
  if (command && !isBrowsers && !document.querySelector('dialog[open]') && !(event.target instanceof HTMLSelectElement)) {
    event.preventDefault();
    session.run(() => command.run(session));
  }
});

const kinds = /** @type {HTMLSelectElement} */ (element('kind'));
kinds.onchange = () => {
  const kind = kinds.value;
  kinds.blur();
  session.run(() => chooseKind(session, kind));
};

/** @param {number} seconds */
const jump = seconds => session.run(() => session.goTo(seconds));
element('day').onclick = click => jump(secondsOnDay(session.summary, click));
element('page').onclick = click => jump(session.page.secondsAt(click));

element('strip').onpointerdown = press => {
  const pressed = session.strip.secondsAt(press);
  session.run(async () => {
    // Shift keeps the calipers, so that they can span more than one strip.
    session.anchor = press.shiftKey ? session.anchor ?? session.cursor : undefined;
    session.cursor = pressed;
    await session.goTo(session.beat?.t ?? pressed, false);
  });
  element('strip').onpointermove = move => {
    if (move.buttons && Math.abs(move.offsetX - press.offsetX) > DRAG_PIXELS) {
      const seconds = session.strip.secondsAt(move);
      session.run(() => Object.assign(session, { anchor: pressed }).goTo(Math.max(seconds, session.strip.shown.start), false));
    }
  };
};

addEventListener('resize', () => session.run(() => session.redraw()));
session.strip.follow(session.cursor + session.strip.paper.widthSeconds * 0.45, true);
session.run(() => session.redraw());
