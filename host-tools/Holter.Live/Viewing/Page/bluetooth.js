const UART_SERVICE = '6e400001-b5a3-f393-e0a9-e50e24dcca9e';
const COMMANDS = '6e400002-b5a3-f393-e0a9-e50e24dcca9e';
const STREAM = '6e400003-b5a3-f393-e0a9-e50e24dcca9e';
const RETRY_MS = 1000;
const MOST_WAITING_COMMANDS = 2;

/** Carries bytes between a device and the server, and reconnects by itself. It knows nothing of the protocol. */
export class BluetoothBridge {
  #receive;
  #tell;
  /** @type {BluetoothRemoteGATTCharacteristic | undefined} */
  #commands;
  /** @type {Promise<unknown>} */
  #writes = Promise.resolve();
  #waitingCommands = 0;

  /**
   * @param {(bytes: DataView) => void} receive Takes each notification.
   * @param {(state: 'connecting' | 'connected', problem?: string) => void} tell Hears how the connection stands.
   */
  constructor(receive, tell) {
    this.#receive = (/** @type {Event} */ event) =>
      receive(/** @type {EventTarget & { value: DataView }} */ (event.target).value);
    this.#tell = tell;
  }

  /** Must be called from a click. Throws if no device is chosen. */
  async choose() {
    const wanted = { filters: [{ services: ['heart_rate'] }], optionalServices: [UART_SERVICE] };
    const device = await navigator.bluetooth.requestDevice(wanted);
    await this.#stayConnected(device);
  }

  /**
   * The first write makes the system pair, and may fail meanwhile. The server repeats a command until it has its effect.
   * @param {number[]} bytes
   */
  send(bytes) {
    const commands = this.#commands;
    if (commands && this.#waitingCommands < MOST_WAITING_COMMANDS) {
      this.#waitingCommands++;
      this.#writes = this.#writes
        .then(() => commands.writeValueWithResponse(Uint8Array.from(bytes)))
        .then(() => this.#tell('connected'))
        .catch(() => this.#tell('connected', 'The device refuses commands. It pairs only after power-on: switch it off and on.'))
        .finally(() => this.#waitingCommands--);
    }
  }

  /** @param {BluetoothDevice} device */
  async #stayConnected(device) {
    const server = /** @type {BluetoothRemoteGATTServer} */ (device.gatt);
    for (let problem; ; await new Promise(done => setTimeout(done, RETRY_MS))) {
      this.#tell('connecting', problem);
      try {
        const stream = await this.#connect(server);
        this.#tell('connected');
        if (server.connected) {
          await new Promise(done => device.addEventListener('gattserverdisconnected', done, { once: true }));
        }

        stream.removeEventListener('characteristicvaluechanged', this.#receive);
        problem = 'The device is out of reach. Trying again.';
      } catch (thrown) {
        const error = /** @type {Error} */ (thrown);
        if (error.name === 'NotFoundError') {
          server.disconnect();
          throw new Error('That device is no NanoHolter. Choose another.', { cause: thrown });
        }

        problem = `${error.message} Trying again.`;
      } finally {
        this.#commands = undefined;
      }
    }
  }

  /** @param {BluetoothRemoteGATTServer} server */
  async #connect(server) {
    const service = await (await server.connect()).getPrimaryService(UART_SERVICE);
    const stream = await service.getCharacteristic(STREAM);
    stream.addEventListener('characteristicvaluechanged', this.#receive);
    await stream.startNotifications();
    this.#commands = await service.getCharacteristic(COMMANDS);
    return stream;
  }
}
